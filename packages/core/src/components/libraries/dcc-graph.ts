import { equals } from 'ramda';
import { isRecord, type Props } from '../../layout/component';
import { readStep } from '../../layout/draft';
import { listOf } from '../domain';
import {
  ADDITION,
  DERIVED,
  DETAIL,
  ECHO,
  EDIT,
  each,
  INPUT,
  type LinkForm,
  type PropFacts,
  type TypeFacts,
} from '../facts';
import {
  afterEvent,
  afterNewFigure,
  restore,
  restoreZoom,
  withRestoredView,
} from '../plotly/figure';
import { readMembers } from '../plotly/members';
import { readPoints, writePoints } from '../plotly/points';
import { readZoom, writeZoom, zoomOf } from '../plotly/zoom';
import { readRuns, writeRuns } from '../runs';

const MAX_TRACES = 10_000;
const limits = ['figure'];
const byPlace = { write: writePoints, read: readPoints };
const byRange = { write: writeZoom, read: readZoom };
const own = (link: LinkForm): PropFacts => ({ ...DERIVED, link: { ...link, isOwn: true } });

const relayout: PropFacts = {
  ...EDIT,
  noun: 'your zoom',
  effectOf(value) {
    const keys = Object.keys(isRecord(value) ? value : {});
    // A chart reports its size, its tools and the outline of a selection as it does a zoom.
    if (keys.every((key) => /^(autosize|width|height|selections|\w+mode)|showspikes$/.test(key)))
      return 'none';
    return keys.some((key) => key.endsWith('autorange')) ? 'reset' : undefined;
  },
};

/** A callback gets all of the last event. The chart's report of its own size is no one's doing. */
const lastEvent: LinkForm = {
  short: byRange,
  read: ({ relayoutData }) => (readStep(relayoutData, 'autosize') ? undefined : relayoutData),
  write: (relayoutData, props) => ({ relayoutData, ...restoreZoom(props, relayoutData) }),
};

/** Beside `relayoutData`, a link holds the zoom only if it is not what the last event says. */
const otherZoom = own({
  short: byRange,
  uses: ['relayoutData'],
  read: ({ zoom, relayoutData }) =>
    equals(zoomOf(zoom), zoomOf(relayoutData)) ? undefined : (zoomOf(zoom) ?? {}),
  write: (zoom, props) => (zoom ? restoreZoom(props, zoom) : {}),
});

const wholeZoom = own({
  name: 'relayoutData',
  short: byRange,
  read: ({ zoom }) => zoomOf(zoom),
  write: (zoom, props) => restoreZoom(props, zoom),
});

const selection: LinkForm = {
  short: byPlace,
  write: (value, props) => restore(props, { selectedData: value ?? null }),
};

/** A selection that no callback reads is nothing once its figure has gone. */
const shownSelection: LinkForm = {
  short: byPlace,
  uses: ['selectionEnded'],
  read: ({ selectedData, selectionEnded }) => (selectionEnded ? undefined : selectedData),
  write: (value, props) => restore(props, { selectedData: value ?? null, selectionEnded: null }),
};

const legend = own({
  read: ({ legend }) => (Object.keys(legend ?? {}).length ? legend : undefined),
  write(value, props) {
    const undone = Object.entries(props.legend ?? {}).map(([trace, shows]) => [trace, !shows]);
    return restore(props, { legend: { ...Object.fromEntries(undone), ...(value as Props) } });
  },
  short: {
    write(value) {
      const groups = [false, true].flatMap((shows) => {
        const traces = Object.keys(value as Props).filter((one) => readStep(value, one) === shows);
        return traces.length ? `${writeRuns(traces.map(Number))}:${shows}` : [];
      });
      return groups.join('/');
    },
    read(text) {
      const entries = readMembers(text.split('/')).flatMap(([runs, shows]) =>
        (readRuns(runs, MAX_TRACES) ?? []).map((trace) => [trace, shows]),
      );
      return entries.length ? Object.fromEntries(entries) : undefined;
    },
  },
});

export const graph: TypeFacts = {
  is: 'chart',
  setsOwnProps: true,
  anonymous: {
    word: 'chart',
    items({ props }) {
      const title = readStep(readStep(props.figure, 'layout'), 'title');
      const [trace] = listOf(readStep(props.figure, 'data'));
      return [readStep(title, 'text') ?? (isRecord(title) ? undefined : title) ?? trace?.type];
    },
  },
  follow(props, written, by, isWhole) {
    if (by === 'component') return afterEvent(props, written);
    return 'figure' in written && isWhole ? afterNewFigure(props, written.figure) : {};
  },
  present: withRestoredView,
  props: {
    figure: ECHO,
    ...each('extendData prependData', ADDITION),
    clickData: { ...DETAIL, limits, link: { when: 'read', short: byPlace } },
    clickAnnotationData: DETAIL,
    hoverData: { ...INPUT, limits, link: { when: 'read', short: byPlace, isFleeting: true } },
    selectedData: (_, { isRead }) => ({
      ...EDIT,
      limits,
      noun: 'your selection',
      link: isRead('selectedData') ? selection : shownSelection,
    }),
    relayoutData: (_, { isRead }) =>
      isRead('relayoutData') ? { ...relayout, link: lastEvent } : relayout,
    restyleData: { ...EDIT, noun: 'what you hid or showed' },
    zoom: (_, { isRead }) => (isRead('relayoutData') ? otherZoom : wholeZoom),
    legend,
    branch: own({ write: (branch, props) => restore(props, { branch: branch ?? null }) }),
    selectionEnded: (_, { isRead }) =>
      isRead('selectedData')
        ? { ...own({}), domain: () => ({ kind: 'boolean', empty: [null] }) }
        : DERIVED,
    restored: DERIVED,
  },
};
