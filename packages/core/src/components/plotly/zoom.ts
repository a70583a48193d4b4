// Where a chart looks, as the keys of `relayoutData` that say so.
import { isRecord, type Props } from '../../layout/component';
import { readMembers, writeMembers } from './members';

/** A link sets nothing else of a figure's layout. */
const ZOOM =
  /^([xy]axis\d*\.(range(\[[01]\])?|autorange)|scene\d*\.camera|(map|mapbox)\d*\.(center|zoom|bearing|pitch)|geo\d*\.(center\.(lon|lat)|projection\.(scale|rotation\.(lon|lat)))|polar\d*\.(radialaxis\.range|angularaxis\.rotation)|hiddenlabels)$/;

/** `xaxis2` for `xaxis2.range[0]`. */
export const areaOf = (key: string) => key.split('.')[0] as string;
export const isAxis = (key: string) => /^[xy]axis/.test(key);

/** The way to a key's value in a figure. */
export function pathOf(key: string): (string | number)[] {
  const steps = key.match(/\w+/g) ?? [];
  return ['layout', ...steps.map((step) => (/^\d$/.test(step) ? Number(step) : step))];
}

export function zoomKeys(relayoutData: unknown): [string, unknown][] {
  const entries = Object.entries(isRecord(relayoutData) ? relayoutData : {});
  return entries.filter(([key]) => ZOOM.test(key));
}

/** What a link holds. An axis that shows all of its data needs no key. */
export function zoomOf(relayoutData: unknown): Props | undefined {
  const entries = zoomKeys(relayoutData).filter(([key]) => !key.endsWith('autorange'));
  return entries.length ? Object.fromEntries(entries) : undefined;
}

/** An event names only what it has changed, so the rest of the zoom stays. */
export function afterRelayout(zoom: unknown, relayoutData: unknown): Props {
  const changes = zoomKeys(relayoutData);
  const replaces = (old: string, key: string) =>
    isAxis(key) && areaOf(key) === areaOf(old) && !(key.endsWith(']') && old.endsWith(']'));
  const kept = zoomKeys(zoom).filter(([old]) => !changes.some(([key]) => replaces(old, key)));
  return Object.fromEntries([...kept, ...changes]);
}

/** `x.min:2/x.max:5` for the range of an axis. */
export function writeZoom(value: unknown): string | undefined {
  const members = Object.entries(isRecord(value) ? value : {}).map(([key, member]) => {
    const [, axis, number, end] = /^([xy])axis(\d*)\.range\[([01])\]$/.exec(key) ?? [];
    return [axis ? `${axis}${number}.${end === '0' ? 'min' : 'max'}` : key, member] as const;
  });
  return writeMembers(members).join('/') || undefined;
}

export function readZoom(text: string): Props | undefined {
  if (!text.includes(':')) return undefined;
  const members = readMembers(text.split('/')).map(([name, member]) => {
    const [, axis, number, end] = /^([xy])(\d*)\.(min|max)$/.exec(name) ?? [];
    return [axis ? `${axis}axis${number}.range[${end === 'min' ? 0 : 1}]` : name, member];
  });
  return Object.fromEntries(members);
}
