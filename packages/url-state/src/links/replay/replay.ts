import { type Engine, type LayoutNode, type Props, SUBMIT } from '@dash-weft/core';
import { equals } from 'ramda';
import type { Address } from '../../address/address';
import { keyFor, type Pair, pairOf } from '../../codec/query';
import { faultOfData } from '../../codec/value';
import type { Fields } from '../../fields/fields';
import type { Selector } from '../../fields/selection';
import { roleOf } from '../../libraries/table';
import { type Act, addNeeds, join, MAX_STEPS, type View } from '../../record/basis';
import type { Recorder, Rehearsal } from '../../record/recorder';
import type { Linker, Marks } from '../linker';
import { GATES, Permits } from './permits';
import { type Plan, planOf } from './plan';
import { type Event, isSameValue, readSteps, type Stage, writeSteps, writeTooMany } from './script';

export interface ReplayHost {
  engine: Engine;
  address: Address;
  fields: Fields;
  recorder: Recorder;
  linker: Linker;
  allowed: boolean | readonly Selector[];
  prefix: string;
  /** Where dcc.Location hears of a move, if it is on this URL. */
  events: EventTarget | undefined;
  notice(text: string): void;
}

/** How long a step waits for its button, which a timer may yet bring or enable. */
const PATIENCE_MS = 3000;
/** Grids and tables report what they show a little after they are drawn. */
const REPORT_MS = 150;

const NO_PLAN: Plan = { steps: [], missing: [], overflows: false };

/** Writes the presses and moves that a view rests on into its link, and performs those of a link. */
export class Replay implements Rehearsal {
  readonly addNeeds = addNeeds;
  planned = NO_PLAN;
  readonly #permits: Permits;
  /** Each `next` does one thing, and is called when the page is quiet. */
  #run: Iterator<void> | undefined;

  #visit = { page: '', via: { page: '' } };

  constructor(private readonly host: ReplayHost) {
    this.#permits = new Permits(host.allowed, host.recorder);
    if (host.allowed) host.recorder.rehearsal = this;
  }

  view(): View {
    const { linker, address } = this.host;
    const held = linker.needed((field) => field.isTouched);
    const { page } = address;
    if (!this.#visit.page || page !== address.pageOf(this.#visit.page))
      this.#visit = { page, via: { page: this.#visit.page } };
    return {
      page,
      via: this.#visit.via,
      pairs: linker.pairsOf(held),
      chosenAt: new Map(held.map(({ key, chosenAt }) => [key, chosenAt])),
      offeredAt: new Map(
        held.map((one) => [one.key, Math.max(one.writtenAt, one.hasMoved ? 0 : one.entry.serial)]),
      ),
      unmoved: new Set(held.flatMap(({ key, hasMoved }) => (hasMoved ? [] : key))),
    };
  }

  prepare(press: Act, node: LayoutNode): void {
    const { recorder } = this.host;
    const refusals = Object.entries(press.props ?? {}).map(([prop, value]) => {
      return faultOfData(value) ? 'unsafe' : this.#permits.refusal(node, prop);
    });
    press.refusal = refusals.find(Boolean);
    const bases = [recorder.ledger.placeOf(node)];
    for (let at = node; at.parent; at = at.parent) {
      for (const gate of GATES) bases.push(recorder.ledger.basisOf(at, gate));
    }
    addNeeds(press, join(bases));
  }

  /** Works out the steps. If all that they would do is to restore some keys late, there are none. */
  plan({ covered }: Marks): Plan {
    const plan = planOf(this.host.recorder.ledger);
    const isCovered = plan.steps.every((act) => covered.includes(act));
    this.planned = isCovered ? { ...plan, steps: [] } : plan;
    return this.planned;
  }

  /** What the steps add to a link. Undefined if there are none. */
  pairs(): Pair[] | undefined {
    const { prefix } = this.host;
    if (this.planned.overflows) return writeTooMany(prefix);
    if (!this.planned.steps.length) return undefined;
    const stages = this.#stagesOf(this.planned.steps);
    return writeSteps(stages.slice(0, -1), stages.at(-1) as Stage, prefix);
  }

  /** The page has arrived at a URL. `isFirst` if it was opened there, and is yet to be drawn. */
  follow(isFirst: boolean): void {
    const { address, prefix, engine } = this.host;
    this.#run = undefined;
    try {
      const { steps, last } = readSteps(address.arrival.pairs, prefix, MAX_STEPS);
      if (!steps.length) return;
      if (!this.host.allowed) throw new Error('this app does not let a link press its buttons');
      for (const { pairs } of steps) {
        const [own, final] = [new Set(pairs), new Set(last.pairs)];
        for (const pair of [...own, ...final])
          if (own.has(pair) !== final.has(pair)) address.arrival.ours.add(pair.key);
      }
      const urls = steps.map(({ page }) => this.#urlOf(page));
      address.isHeld = true;
      this.#run = this.#perform(steps, urls, last, isFirst);
      if (isFirst) this.#run.next();
      else engine.wake();
    } catch (error) {
      this.#tell((error as Error).message);
    }
  }

  /** Gives whether steps are still being performed. */
  idle(): boolean {
    if (!this.host.address.isHeld) this.#run = undefined;
    if (!this.#run) return false;
    this.#run.next();
    return true;
  }

  *#perform(steps: Stage[], urls: string[], last: Stage, isFirst: boolean): Generator<void> {
    const { address, engine, recorder } = this.host;
    const link = address.bar.known;
    // After Back or Forward, most of the page is still there, and what made it must not run again.
    const done = isFirst ? [] : this.#stagesOf(planOf(recorder.ledger).steps).slice(0, -1);
    let hasMoved = false;
    for (const [i, step] of steps.entries()) {
      const at = done.findIndex((other) => isSameStep(other, step));
      if (at >= 0) {
        done.splice(at, 1);
        continue;
      }
      hasMoved = true;
      yield this.#stage(urls[i] as string, step, isFirst && i === 0);
      const fault = step.events.length ? yield* this.#press(step.events) : undefined;
      if (fault) {
        this.#tell(fault);
        break;
      }
    }
    if (hasMoved) yield this.#stage(link, last, false);
    address.isHeld = false;
    engine.wake();
  }

  #stage(url: string, { pairs, set }: Stage, isFirst: boolean): void {
    const { address, prefix, events, recorder } = this.host;
    const before = address.withoutOurs();
    address.stage(url, [...pairs, ...set.map((key) => pairOf(`${prefix}_set`, key))]);
    recorder.act.isReplayed = true;
    if (!isFirst && address.withoutOurs() !== before)
      events?.dispatchEvent(new CustomEvent('_dashprivate_pushstate'));
  }

  /** Gives why it could not be done, if it could not. */
  *#press(events: readonly Event[]): Generator<void, string | undefined> {
    const { engine, recorder } = this.host;
    const started = performance.now();
    const pause = (ms: number) => void setTimeout(() => engine.wake(), ms);
    const [, name = '', prop = ''] =
      /^(.*)\.(\w+)$/s.exec(events[0]?.key.slice(this.host.prefix.length) ?? '') ?? [];
    const props = propsOf(events, this.host.prefix + name);
    for (;;) {
      const node = this.#find(name);
      const waited = performance.now() - started;
      const refusals = node
        ? Object.keys(props ?? {}).map((one) => this.#permits.refusal(node, one))
        : ['unreachable'];
      const refusal = refusals.find(Boolean);
      if (!props || (refusal && refusal !== 'unreachable')) return `a link may not press "${name}"`;
      if (refusal && waited > PATIENCE_MS) return `"${name}" is not there to be pressed`;
      if (node && !refusal && waited >= this.#waitFor(node, prop)) {
        this.host.address.arrival.close();
        // Older apps tell which button came last by its time.
        const timed = `${prop}_timestamp`;
        if (recorder.readers.of(node, timed).length) props[timed] = Date.now();
        if (prop === SUBMIT) engine.announce(node, props, 'user');
        else engine.set(node, props, 'script');
        recorder.act.isReplayed = true;
        yield engine.wake();
        return undefined;
      }
      yield pause(REPORT_MS);
    }
  }

  /** A callback may read what a grid has yet to report, or a sort that it has yet to take. */
  #waitFor(node: LayoutNode, prop: string): number {
    const { recorder, engine, fields } = this.host;
    const binding = typeof node.id === 'object' ? node.id : undefined;
    const waits = recorder.readers.of(node, prop).flatMap(({ callback }) =>
      [...callback.inputs, ...callback.state].flatMap((read) =>
        engine.graph.nodes(read, { callback, binding, key: '' }).map((other) => {
          if (roleOf(other.component, read.prop) !== 'derived' || /_timestamp$|^n_/.test(read.prop))
            return 0;
          const isBehind = fields
            .of(other)
            .some((field) => !equals(field.valueIn(other.props), field.value));
          return isBehind || other.props[read.prop] === undefined ? PATIENCE_MS : REPORT_MS;
        }),
      ),
    );
    return Math.max(0, ...new Set(waits));
  }

  #find(name: string): LayoutNode | undefined {
    const { byKey } = this.host.engine.tree.ids;
    return (
      byKey.get(name) ?? [...byKey.values()].find(({ id = '' }) => keyFor(id, 'value') === name)
    );
  }

  /** A link is untrusted, so a step goes only to another path of this site. */
  #urlOf(page: string | undefined): string {
    const { known } = this.host.address.bar;
    if (page === undefined) return known;
    const url = URL.canParse(page, known) ? new URL(page, known) : undefined;
    if (!page.startsWith('/') || url?.origin !== new URL(known).origin)
      throw new Error('a step leads to another site');
    return url.href;
  }

  /** The stages of these acts, and then that of the present view. */
  #stagesOf(acts: readonly Act[]): Stage[] {
    const { prefix } = this.host;
    const now = this.view();
    // Keys that stood in the URL then may have turned out to be ours since.
    const viewOf = ({ view = now }: Act) => ({
      ...view,
      page: this.host.address.pageOf(view.page),
    });
    const timed = [
      ...acts.map((act) => ({ act, view: viewOf(act) })),
      { act: undefined, view: now },
    ];
    const matter = timed.flatMap((step, i) => {
      const { act, view } = step;
      const next = timed[i + 1]?.view;
      const isSameVisit = view.via === next?.via;
      // A page that was left and entered again has started afresh, and the reader's must too.
      if (next && !isSameVisit && view.page === next.page)
        return [step, { act: undefined, view: { ...view, ...next.via, pairs: [] } }];
      return isSameVisit && act?.kind !== 'press' && equals(view.pairs, next.pairs) ? [] : [step];
    });
    const firstHere = matter.findLastIndex(({ view }) => view.page !== now.page) + 1;
    return matter.map(({ act, view }, i) => {
      const earlier = matter.slice(0, i).findLast((other) => other.act);
      const since = earlier?.act?.serial ?? 0;
      const isAsBefore = (key: string) =>
        earlier?.view.chosenAt.has(key)
          ? isSameValue(earlier.view.pairs, view.pairs, key)
          : view.unmoved.has(key);
      // The reader's page may have the value already, as that step has left it.
      const isOffered = (key: string) => since > 0 && (view.offeredAt.get(key) ?? 0) >= since;
      const chosen = [...(act || i === matter.length - 1 ? view.chosenAt : [])].filter(
        ([, at]) => at > since,
      );
      const id = act?.subject?.id ?? '';
      return {
        page: i < firstHere ? view.page : undefined,
        pairs: view.pairs,
        set: chosen.map(([key]) => key).filter((key) => isAsBefore(key) || isOffered(key)),
        events: Object.entries(act?.props ?? {}).map(([prop, value]) => ({
          key: `${prefix}${keyFor(id, 'value')}.${prop}`,
          value,
        })),
      };
    });
  }

  #tell(fault: string): void {
    this.host.notice(`This link has only its values here, and the view may differ: ${fault}.`);
  }
}

/** Presses are the same if their counts are. Any other step is known by its values. */
function isSameStep(a: Stage, b: Stage): boolean {
  if (a.events.length) return equals(a.events, b.events);
  return (
    !b.events.length &&
    a.page === b.page &&
    a.pairs.every(({ key }) => isSameValue(a.pairs, b.pairs, key))
  );
}

/** The props of one press. Undefined unless all are of one component, and what it could have set. */
function propsOf(events: readonly Event[], name: string): Props | undefined {
  const props: Props = {};
  for (const { key, value } of events) {
    const prop = key.slice(name.length + 1);
    const isCounter = /(^|_)n_/.test(prop);
    const fits = isCounter
      ? Number.isSafeInteger(value) && Number(value) >= 0
      : !faultOfData(value);
    if (!key.startsWith(`${name}.`) || !/^_?[a-z]\w*$/i.test(prop) || !fits) return undefined;
    props[prop] = value;
  }
  return props;
}
