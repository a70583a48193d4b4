import { stringify } from 'yaml';
import type { Connector, Instance } from '../blueprints/blueprint';
import { type Dashboard, VERSION } from './format';

/** Writes a dashboard so that `fromYaml` gives it back. Options must be plain data. */
export function toYaml({ title, layout, connect }: Dashboard): string {
  const some = <T>(items: readonly T[] | undefined) => (items?.length ? items : undefined);
  const pathTo = (target: Instance, among: readonly Instance[]): string | undefined => {
    for (const instance of among) {
      const rest = instance === target ? '' : pathTo(target, instance.settings.children ?? []);
      if (rest !== undefined) return `${instance.id}.${rest}`;
    }
    return undefined;
  };
  const connectors = (all: readonly Connector[] | undefined, among: readonly Instance[]) =>
    some(all)?.map(({ kind, ports }) => {
      const [from, ...to] = ports.map(({ instance, name: port }) => {
        const path = pathTo(instance, among);
        if (path) return path + port;
        throw new Error(
          `A connector names "${instance.id}", which is not below it. Move it further up.`,
        );
      });
      return kind === 'sync' ? { sync: [from, ...to] } : { from, to: to.length > 1 ? to : to[0] };
    });
  const entries = (all: readonly Instance[]): unknown[] =>
    all.map(({ type, id, settings: { options, hide, children = [], connect: inner } }) => ({
      blueprint: type,
      id,
      options: options ?? undefined,
      hide: some(hide),
      children: some(entries(children)),
      connect: connectors(inner, children),
    }));
  const document = {
    version: VERSION,
    title,
    layout: entries(layout),
    connect: connectors(connect, layout),
  };
  return stringify(document, { aliasDuplicateObjects: false });
}
