// `clickData`, `hoverData` and `selectedData`, by the places of their points in the figure.
//
// `0:3-5:abcde;9k2` is the points 3 to 5 of trace 0. The letters say which members each point has,
// and `_` is one that the figure does not give, which follows in full: `0:3:abc_/percent:0.25`.
// The last part is a check on the points, and then the members beside `points`.
import { equals } from 'ramda';
import { isRecord, type Props } from '../../layout/component';
import { readPath, readStep } from '../../layout/draft';
import { listOf } from '../domain';
import { hash } from '../hash';
import { readRuns, writeRuns } from '../runs';
import { itemOf } from './arrays';
import { readMembers, writeMembers } from './members';

/** The letter of a member is its place in this list. Links hold those, so add only at the end. */
const MEMBERS = (
  'curveNumber pointNumber pointIndex x y z label value lon lat location r theta id text ' +
  'hovertext marker.size marker.color customdata'
).split(' ');
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const CORNERS = ['x0', 'x1', 'y0', 'y1'];
const MAX_POINTS = 1_000_000;

/** What plotly.js reports as this member of a point. */
function memberOf(figure: unknown, curve: number, place: number, name: string): unknown {
  const trace = listOf(readStep(figure, 'data'))[curve];
  if (name === 'curveNumber') return curve;
  if (name === 'pointNumber' || name === 'pointIndex') return place;
  const [along, across] = trace?.orientation === 'h' ? ['y', 'x'] : ['x', 'y'];
  const ofBar = trace?.labels ? undefined : { label: along, value: across }[name];
  const array = ofBar ?? (/^(label|value|location|id)$/.test(name) ? `${name}s` : name);
  const item = itemOf(readPath(trace, array.split('.')), place);
  const time = typeof item === 'string' && /^(\d{4}-\d\d-\d\d)T(\d\d:\d\d)(:\d\d)$/.exec(item);
  // An axis of dates leaves out what is zero at the end.
  return time && /^[xy]$/.test(array)
    ? `${time[1]} ${time[2]}${time[3]}`.replace(/( 00:00)?:00$/, '')
    : item;
}

/** Names say which point it is, and numbers may change with the data. So names are used if any. */
function checkOf(fromFigure: readonly unknown[]): string {
  const names = fromFigure.flat().filter((item) => typeof item === 'string');
  return hash(JSON.stringify(names.length ? names : fromFigure)).slice(-3);
}

export function writePoints(value: unknown, { figure }: Props): string | undefined {
  if (!isRecord(value) || !Array.isArray(value.points)) return undefined;
  const { points, ...others } = value;
  const groups: { curve: number; places: number[]; form: string }[] = [];
  const fromFigure: unknown[] = [];
  for (const point of points) {
    const curve = Number(readStep(point, 'curveNumber')) || 0;
    const place = Number.isInteger(point?.pointNumber) ? point.pointNumber : 0;
    const rest: [string, unknown][] = [];
    let letters = '';
    for (const [name, member] of Object.entries(point ?? {})) {
      if (member === undefined) continue;
      const at = MEMBERS.indexOf(name);
      const isGiven = at >= 0 && equals(memberOf(figure, curve, place, name), member);
      letters += isGiven ? LETTERS[at] : '_';
      if (isGiven) fromFigure.push(member);
      else if (name !== 'bbox') rest.push([name, member]);
      else rest.push(['box', CORNERS.map((corner) => readStep(member, corner)).join()]);
    }
    const form = [letters, ...writeMembers(rest)].join('/');
    const last = groups.at(-1);
    if (last?.curve === curve && last.form === form) last.places.push(place);
    else groups.push({ curve, places: [place], form });
  }
  return [
    ...groups.map(({ curve, places, form }) => `${curve}:${writeRuns(places)}:${form}`),
    [checkOf(fromFigure), ...writeMembers(Object.entries(others))].join('/'),
  ].join(';');
}

/** Undefined if the figure does not have those points. */
export function readPoints(text: string, { figure }: Props): unknown {
  const groups = text.split(';').map((group) => group.split('/'));
  const [check, ...others] = groups.pop() ?? [];
  const points: Props[] = [];
  const fromFigure: unknown[] = [];
  for (const [head = '', ...texts] of groups) {
    const [, curve, runs = '', letters = ''] = /^(\d+):([\d,-]+):([a-z_]{1,40})$/.exec(head) ?? [];
    const places = readRuns(runs, MAX_POINTS - points.length);
    if (!curve || !places) return undefined;
    for (const place of places) {
      const rest = readMembers(texts);
      const members = [...letters].map((letter): [string, unknown] => {
        if (letter === '_') return withBox(rest.shift() ?? ['', undefined]);
        const name = MEMBERS[LETTERS.indexOf(letter)] ?? '';
        fromFigure.push(memberOf(figure, Number(curve), place, name));
        return [name, fromFigure.at(-1)];
      });
      if (members.some(([, member]) => member === undefined)) return undefined;
      points.push(Object.fromEntries(members));
    }
  }
  if (check !== checkOf(fromFigure)) return undefined;
  return { points, ...Object.fromEntries(readMembers(others)) };
}

function withBox([name, value]: [string, unknown]): [string, unknown] {
  if (name !== 'box') return [name, value];
  const numbers = String(value).split(',').map(Number);
  return ['bbox', Object.fromEntries(CORNERS.map((corner, i) => [corner, numbers[i]]))];
}
