import { idKey } from '@dash-weft/core';
import { equals, hasPath, init } from 'ramda';
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml';
import type * as z from 'zod';
import {
  type Blueprint,
  type Connector,
  type Instance,
  type Port,
  type Settings,
  SettingsError,
} from '../blueprints/blueprint';
import { Placer } from '../blueprints/placer';
import { findConnectorCycle } from './connector-cycle';
import { decodeText } from './decode';
import { type connector, type Dashboard, entry, file } from './format';
import { unreadKeys } from './unread-keys';

/** What a file may use. */
export interface Project {
  // biome-ignore lint/suspicious/noExplicitAny: each blueprint has options and ports of its own
  blueprints: readonly Blueprint<any, any>[];
  shared?: unknown;
}

export class YamlError extends Error {
  constructor(
    reason: string,
    readonly line: number,
  ) {
    super(`Line ${line}: ${reason}`);
  }
}

const MAX_CHARACTERS = 1_000_000;
const MAX_DEPTH = 20;

type Where = readonly PropertyKey[];

/**
 * Reads a dashboard. Throws a `YamlError`, which gives the line. `warn` hears of the faults with
 * which it still runs: an option that nothing reads, and connectors that form a cycle.
 */
export function fromYaml(
  source: string | Uint8Array,
  project: Project,
  warn: (fault: YamlError) => void = ({ message }) => console.warn(message),
): Dashboard {
  let text: string;
  try {
    text = decodeText(source).replace(/\r\n?/g, '\n');
  } catch (error) {
    throw new YamlError((error as Error).message, (error as { line: number }).line);
  }
  if (text.length > MAX_CHARACTERS) throw new YamlError('The file is over the limit of 1 MB.', 1);
  return new Reader(text, project, warn).read();
}

/** The parser's own words say little about what comes along with text that is pasted. */
function pasteFault(line: string): string | undefined {
  if (line.startsWith('```')) return 'A Markdown fence is not YAML. Remove it.';
  if (/(^ *|[:-])\u00A0/.test(line)) return 'This line has a no-break space. Type a plain one.';
  return undefined;
}

class Reader {
  readonly #lines = new LineCounter();
  readonly #document: Document;
  readonly #places = new Map<Instance | Port, Where>();
  readonly #allConnectors: Connector[] = [];

  constructor(
    private readonly text: string,
    private readonly project: Project,
    private readonly warn: (fault: YamlError) => void,
  ) {
    this.#document = parseDocument(text, { lineCounter: this.#lines, prettyErrors: false });
  }

  read(): Dashboard {
    const [fault] = [...this.#document.errors, ...this.#document.warnings];
    if (fault) {
      const { line } = this.#lines.linePos(fault.pos[0]);
      throw new YamlError(pasteFault(this.text.split('\n')[line - 1] ?? '') ?? fault.message, line);
    }
    if (!this.#document.contents) throw new YamlError('The file is empty. It needs a `layout`.', 1);
    const {
      title,
      layout: entries,
      connect,
    } = this.#check(
      file,
      this.#at([], () => this.#document.toJS()),
      [],
    );
    const layout = this.#instances(entries, ['layout']);
    const dashboard = { title, layout, connect: this.#connectors(connect, layout, ['connect']) };
    // Only building tells which ports and ids a blueprint has.
    const placer = new Placer(this.project.shared);
    for (const instance of layout)
      this.#at(this.#places.get(instance) ?? [], () => placer.place(instance, ''));
    for (const [port, where] of this.#places)
      if ('instance' in port) this.#at(where, () => placer.resolve(port));
    this.#checkCycles(placer);
    return dashboard;
  }

  #checkCycles(placer: Placer): void {
    const propOf = (port: Port) => {
      const { id, prop } = placer.resolve(port);
      return `${idKey(id as string)}.${prop}`;
    };
    const cycle = findConnectorCycle(this.#allConnectors, propOf) ?? [];
    const last = cycle.at(-1);
    if (!last) return;
    const name = ({ instance, name }: Port) => `${instance.id}.${name}`;
    const steps = cycle.map(({ from, to }) => `${name(from)} → ${name(to)}`).join(', ');
    const reason = `These connectors form a cycle: ${steps}. To keep ports in step, use \`sync\`.`;
    this.warn(this.#fault(this.#places.get(last.to) ?? [], reason));
  }

  #instances(entries: unknown[], base: Where): Instance[] {
    if (base.length > 2 * MAX_DEPTH) this.#fail(base, `Blueprints may nest ${MAX_DEPTH} deep.`);
    const { blueprints } = this.project;
    const ids = new Set<string>();
    return entries.map((item, i) => {
      const where = [...base, i];
      const {
        blueprint: wanted,
        id,
        options,
        hide,
        children: inner,
        connect,
      } = this.#check(entry, item, where);
      const create = blueprints.find(({ blueprintName }) => blueprintName === wanted);
      const known = blueprints.map(({ blueprintName }) => blueprintName).join(', ');
      if (!create)
        this.#fail(
          [...where, 'blueprint'],
          `No blueprint "${wanted}" is registered. There are: ${known}.`,
        );
      if (ids.has(id)) this.#fail([...where, 'id'], `The id "${id}" is taken.`);
      ids.add(id);
      const children = this.#instances(inner ?? [], [...where, 'children']);
      const settings = {
        options,
        hide: hide ?? [],
        children,
        connect: this.#connectors(connect, children, [...where, 'connect']),
      };
      const instance = this.#create(create, id, settings, where);
      this.#places.set(instance, where);
      return instance;
    });
  }

  /** A misspelt option is named before the option that is then missing. */
  #create(
    create: Blueprint<unknown>,
    id: string,
    settings: Settings<unknown>,
    where: Where,
  ): Instance {
    const strays = unreadKeys(settings.options, (options) => create(id, { options }).options);
    const fault = (stray: string[], more = '') => {
      const path = ['options', ...stray];
      const reason = `${create.blueprintName} "${id}" has no option "${stray.join('.')}"${more}.`;
      return this.#fault([...where, ...path], reason);
    };
    try {
      const instance = create(id, settings);
      for (const stray of strays) this.warn(fault(stray));
      return instance;
    } catch (error) {
      if (!(error instanceof SettingsError)) this.#fail(where, (error as Error).message);
      const [top, ...path] = error.path.map(String);
      const isLacking = path.length > 0 && !hasPath(path, settings.options ?? {});
      const stray = strays.find((keys) => equals(init(keys), isLacking ? init(path) : path));
      if (top !== 'options' || !stray) this.#fail([...where, ...error.path], error.message);
      throw fault(stray, isLacking ? `, and needs "${path.join('.')}"` : '');
    }
  }

  #connectors(
    entries: z.infer<typeof connector>[] | null | undefined,
    among: Instance[],
    base: Where,
  ): Connector[] {
    const connectors = (entries ?? []).map(({ from = '', to = [], sync }, i): Connector => {
      const port = (text: string, ...where: PropertyKey[]) =>
        this.#port(text, among, [...base, i, ...where]);
      if (sync) return { kind: 'sync', ports: sync.map((text, n) => port(text, 'sync', n)) };
      return {
        kind: 'connect',
        ports: [port(from, 'from'), ...to.map((text, n) => port(text, 'to', n))],
      };
    });
    this.#allConnectors.push(...connectors);
    return connectors;
  }

  /** `row.chart.year` is the port `year` of the child `chart` of `row`. */
  #port(text: string, among: readonly Instance[], where: Where): Port {
    const ids = text.split('.');
    const portName = ids.pop() as string;
    let instance: Instance | undefined;
    for (const id of ids) {
      instance = (instance ? instance.settings.children : among)?.find(
        (candidate) => candidate.id === id,
      );
      if (!instance) break;
    }
    if (!instance) this.#fail(where, `"${text}" names no instance here. Write it as id.port.`);
    const port = instance.port(portName);
    this.#places.set(port, where);
    return port;
  }

  #check<T extends z.ZodType>(schema: T, value: unknown, where: Where): z.infer<T> {
    const { data, error } = schema.safeParse(value);
    // A misspelt key is why the right one is missing.
    const issue =
      error?.issues.find(({ code }) => code === 'unrecognized_keys') ?? error?.issues[0];
    if (!issue) return data as z.infer<T>;
    const path = [
      ...issue.path,
      ...(issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : []),
    ];
    return this.#fail(
      [...where, ...path],
      `${path.length ? `${path.join('.')}: ` : ''}${issue.message}`,
    );
  }

  #at<T>(where: Where, run: () => T): T {
    try {
      return run();
    } catch (error) {
      const base = this.#places.get((error as { instance: Instance }).instance) ?? where;
      return this.#fail(
        error instanceof SettingsError ? [...base, ...error.path] : base,
        (error as Error).message,
      );
    }
  }

  #fail(where: Where, reason: string): never {
    throw this.#fault(where, reason);
  }

  /** The line is that of the nearest thing on the path which the file has. */
  #fault(where: Where, reason: string): YamlError {
    let offset = 0;
    where.forEach((step, i) => {
      const parent: unknown = i
        ? this.#document.getIn(where.slice(0, i), true)
        : this.#document.contents;
      const node = isMap(parent)
        ? parent.items.find(({ key }) => isScalar(key) && key.value === step)?.key
        : this.#document.getIn(where.slice(0, i + 1), true);
      if (isNode(node) && node.range) offset = node.range[0];
    });
    return new YamlError(reason, this.#lines.linePos(offset).line);
  }
}
