// Each gap in words: for the person who sends the link, and for the developer who can close it.
import type { Id } from '@dash-weft/core';
import { isRandom, wordOf } from '../codec/link-keys';
import { keyFor } from '../codec/query';
import { MAX_CLICKS } from '../codec/steps';
import type { Action, Subject } from '../provenance/action';
import { MAX_STEPS } from '../provenance/basis';
import type { Needed } from './steps';

/** Something that the view depends on and its link does not hold. */
export interface Gap {
  /** Of the component. Null if it has none. */
  id: Id | null;
  prop: string;
  /** What the reader will miss, in words for the person who sends the link. */
  reason: string;
  /** For the developer: the line of Python that would close it, or a comment on why none can. */
  remedy: string;
}

const TOO_MANY = `# A link holds ${MAX_STEPS} steps, each of up to ${MAX_CLICKS} clicks. Keep what they add up to in a Store, and track() that.`;

export const TOO_LARGE: Gap = {
  id: null,
  prop: '',
  reason: 'any of your choices, as together they are too large for a link',
  remedy: 'Weft(url_state=True, exclude=[...])  # Leave out what is large.',
};

export function gapsOfAction(action: Action, needed: Needed): Gap[] {
  if (action.kind === 'value' || action.kind === 'arrival') return earlierValues(action, needed);
  const { subject } = action;
  const name = nameOf(subject, action.kind === 'click' ? action.caption : undefined);
  switch (action.kind) {
    case 'click': {
      const submits = /submit$/i.test(subject.prop);
      const verb = action.isToggle ? 'opening or closing' : submits ? 'submitting' : 'clicking';
      const remedies = {
        off: replaying(subject),
        unlisted: replaying(subject),
        unsafe: '# Uploads, passwords, downloads and confirmations are never replayed.',
        unreachable: '# It was hidden or disabled, and a link clicks only what a person could.',
      };
      const remedy = action.refusal ? remedies[action.refusal] : TOO_MANY;
      return [gap(subject, `the result of ${verb} ${name}`, remedy)];
    }
    case 'storage':
      return [gap(subject, `what this browser remembers for ${name}`, tracking(subject))];
    case 'script': {
      if (subject.type !== 'Event')
        return [gap(subject, `what a script set in ${name}`, tracking(subject))];
      const result = `the result of the event "${subject.prop}"`;
      return [gap({ ...subject, id: undefined }, result, '# Have it set a tracked prop.')];
    }
    case 'edit': {
      const { secret, facts } = action;
      const { noun = 'what you set', trackedAs = subject.prop, link } = facts ?? {};
      const never = '# Uploads and passwords are never in a link.';
      if (secret === 'file') return [gap(subject, 'the file that you uploaded', never)];
      if (secret) return [gap(subject, 'the result of the password that you typed', never)];
      const orEvent =
        facts || typeof subject.id !== 'string'
          ? ''
          : `  # If it is an event: replay=["${subject.id}.${subject.prop}"]`;
      const remedy = tracking({ ...subject, prop: link?.name ? '' : trackedAs }) + orEvent;
      return [gap(subject, `${noun} in ${name}`, remedy)];
    }
  }
}

function earlierValues(action: Action, { outdated, overflows }: Needed): Gap[] {
  const records = outdated.filter((record) => record.action === action);
  const ofControls = records.filter(({ setting }) => setting.is !== 'location');
  const subjects: Subject[] = (ofControls.length ? ofControls : records).map((one) => one.setting);
  if (!subjects.length && action.kind === 'value') subjects.push(action.subject);
  const remedy = overflows ? TOO_MANY : 'Weft(url_state=True, replay=[])  # Steps, but no clicks.';
  const gaps = subjects.map((subject) => {
    const isPage = subject.is === 'location';
    const what = isPage
      ? 'a page that you were on before'
      : `an earlier value of ${nameOf(subject)}`;
    return gap(subject, `the result of ${what}`, remedy);
  });
  const carrier = records.find((record) => record.carrier)?.carrier;
  return carrier && gaps[0] ? [gap(carrier, gaps[0].reason, tracking(carrier)), ...gaps] : gaps;
}

export function withinChart(subject: Subject): Gap {
  const remedy = "# A link cannot hold a figure's own slider or menu. A treemap needs an id.";
  return gap(subject, `what you chose inside ${nameOf(subject)}`, remedy);
}

export function inClosedTab(subject: Subject): Gap {
  const remedy = 'Weft(url_state=True, open_tab_only=False)';
  return gap(subject, `what you set in ${nameOf(subject)}, in another tab`, remedy);
}

export function unwritable(subject: Subject, fault: string): Gap {
  const remedy = `# The reader's page would refuse it: ${fault}.`;
  return gap(subject, `the value of ${nameOf(subject)}, as ${fault}`, remedy);
}

function gap({ id, prop }: Subject, reason: string, remedy: string): Gap {
  return { id: id ?? null, prop, reason, remedy };
}

/** What people call it: the words on it, or else its id. For a random id, its type. */
function nameOf({ id, type }: Subject, caption?: string): string {
  const members = typeof id === 'object' ? Object.values(id).reverse() : [id ?? ''];
  const ofId = members.length > 2 ? wordOf(keyFor(id ?? '', 'value')) : members.join(' ');
  const name = caption?.trim() || (isRandom(ofId) ? '' : ofId);
  return name ? `"${name}"` : `${/^[AEIOU]/.test(type) ? 'an' : 'a'} ${type}`;
}

/** A dict id becomes the pattern for all of its type. */
function python(id: Id): string {
  if (typeof id === 'string') return JSON.stringify(id);
  const members = Object.entries(id).map(([name, value]) => {
    return `${JSON.stringify(name)}: ${name === 'type' ? JSON.stringify(value) : 'ALL'}`;
  });
  return `{${members.join(', ')}}`;
}

function tracking({ id, type, prop }: Subject): string {
  if (id === undefined) return `${type}(..., id="...")  # It needs an id.`;
  if (!prop) return `Weft(url_state=[${python(id)}])`;
  return `track(${type}(..., id=${typeof id === 'string' ? python(id) : '{...}'}), "${prop}")`;
}

function replaying(subject: Subject): string {
  const { id } = subject;
  return id === undefined ? tracking(subject) : `Weft(url_state=True, replay=[${python(id)}])`;
}
