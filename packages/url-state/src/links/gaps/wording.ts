import type { Id } from '@dash-weft/core';
import { type Act, MAX_STEPS, type Subject } from '../../record/basis';
import type { Gap } from './gap';

export const TOO_LARGE: Gap = {
  id: null,
  prop: '',
  reason: 'any of your choices, as together they are too large for a link',
  remedy: 'Weft(url_state=True, exclude=[...])  # Leave out what is large.',
};

const gap = ({ id, prop }: Subject, reason: string, remedy: string): Gap => {
  return { id: id ?? null, prop, reason, remedy };
};

/** What people call it: the words on it, or else its id or its type. */
function nameOf({ id, type }: Subject, caption?: string): string {
  const name =
    caption?.trim() || (typeof id === 'object' ? Object.values(id).reverse().join(' ') : id);
  return name ? `"${name}"` : `a ${type}`;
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
  // A grid's sort and page are tracked under names of their own.
  if (/^(columnState|paginationInfo)$/.test(prop)) return `Weft(url_state=[${python(id)}])`;
  return `track(${type}(..., id=${typeof id === 'string' ? python(id) : '{...}'}), "${prop}")`;
}

export function gapsOfAct(act: Act, overflows: boolean): Gap[] {
  const { kind, subject } = act;
  const tooMany = `# A link holds ${MAX_STEPS} steps. Keep what they add up to in a Store, and track() that.`;
  if (kind === 'value' || kind === 'arrival' || !subject) {
    const all = [...(act.outdated?.values() ?? [])];
    const controls = all.filter(({ type }) => type !== 'Location');
    const settings = controls.length ? controls : all;
    const remedy = overflows
      ? tooMany
      : 'Weft(url_state=True, replay=[])  # Steps, but no presses.';
    const { carrier } = act;
    const earlier = settings.map((setting) => {
      const what =
        setting.type === 'Location'
          ? 'a page that you were on before'
          : `an earlier value of ${nameOf(setting)}`;
      return gap(setting, `what came of ${what}`, remedy);
    });
    const carried = carrier && earlier[0] && gap(carrier, earlier[0].reason, tracking(carrier));
    return carried ? [carried, ...earlier] : earlier;
  }
  const name = nameOf(subject, act.caption);
  if (kind === 'press') {
    const { id, prop } = subject;
    const verb = /^(is_open|opened|expanded|hide)$/.test(prop)
      ? 'opening or closing'
      : /submit$/.test(prop)
        ? 'submitting'
        : 'clicking';
    const allow =
      id === undefined ? tracking(subject) : `Weft(url_state=True, replay=[${python(id)}])`;
    const remedies = {
      off: allow,
      unlisted: allow,
      unsafe: '# Uploads, passwords, downloads and confirmations are never replayed.',
      unreachable: '# It was hidden or disabled, and a link presses only what a person could.',
    };
    return [
      gap(subject, `what came of ${verb} ${name}`, act.refusal ? remedies[act.refusal] : tooMany),
    ];
  }
  if (kind === 'storage')
    return [gap(subject, `what this browser remembers for ${name}`, tracking(subject))];
  if (subject.type === 'Event')
    return [
      gap(
        { ...subject, id: undefined },
        `what came of the event "${subject.prop}"`,
        '# Have it set a tracked prop.',
      ),
    ];
  if (kind === 'script') return [gap(subject, `what a script set in ${name}`, tracking(subject))];
  const never = '# Uploads and passwords are never in a link.';
  if (subject.type === 'Upload') return [gap(subject, 'the file that you uploaded', never)];
  if (act.isSecret) return [gap(subject, 'what came of the password that you typed', never)];
  if (/^(data|rowData|cellValueChanged)$/.test(subject.prop)) {
    const prop = subject.prop === 'data' ? 'data' : 'rowData';
    return [gap(subject, `your edits in ${name}`, tracking({ ...subject, prop }))];
  }
  if (subject.prop === 'restyleData')
    return [
      gap(
        subject,
        `what you hid or showed in ${name}`,
        '# A link cannot hold a click on a legend.',
      ),
    ];
  const what =
    {
      relayoutData: 'your zoom',
      selectedData: 'your selection',
      columnState: 'your sort',
      paginationInfo: 'your page',
      filterModel: 'your filter',
    }[subject.prop] ?? 'what you set';
  return [gap(subject, `${what} in ${name}`, tracking(subject))];
}

export function withinChart(subject: Subject): Gap {
  const remedy = "# A link cannot hold a figure's own slider or menu. A treemap needs an id.";
  return gap(subject, `what you chose inside ${nameOf(subject)}`, remedy);
}

export function inClosedTab(subject: Subject): Gap {
  return gap(
    subject,
    `what you set in ${nameOf(subject)}, in another tab`,
    'Weft(url_state=True, open_tab_only=False)',
  );
}

export function unwritable(subject: Subject, fault: string): Gap {
  const remedy =
    subject.prop === 'selectedRows'
      ? '# Give the grid rowData, or select by a tracked control.'
      : `# The reader's page would refuse it: ${fault}.`;
  return gap(subject, `the value of ${nameOf(subject)}, as ${fault}`, remedy);
}
