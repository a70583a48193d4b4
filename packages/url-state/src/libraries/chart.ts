import { isRecord, type Props, readStep } from '@dash-weft/core';
import { type Part, partOf } from './part';

/** The keys of `relayoutData` that say where a chart looks. A link sets nothing else of a figure. */
const VIEW =
  /^([xy]axis\d*\.(range(\[[01]\])?|autorange)|scene\d*\.camera|(map|mapbox)\d*\.(center|zoom|bearing|pitch)|geo\d*\.(center\.(lon|lat)|projection\.(scale|rotation\.(lon|lat)))|polar\d*\.(radialaxis\.range|angularaxis\.rotation))$/;

/** The part of `relayoutData` that is worth a place in a link. */
export function viewOf(relayoutData: unknown): Props | undefined {
  const entries = Object.entries(isRecord(relayoutData) ? relayoutData : {});
  const view = entries.filter(([key]) => VIEW.test(key) && !key.endsWith('autorange'));
  return view.length ? Object.fromEntries(view) : undefined;
}

const zoom: Part = {
  ...partOf('relayoutData'),
  uses: ['figure'],
  read: ({ relayoutData }) => viewOf(relayoutData),
};

/** A callback gets all of the last event, but the chart's report of its own size is no one's doing. */
const relayout: Part = {
  ...zoom,
  read: ({ relayoutData }) => (readStep(relayoutData, 'autosize') ? undefined : relayoutData),
};

/** The level that is open in a sunburst or a treemap. It is no prop of dcc.Graph's, but Weft's own. */
const branch: Part = { ...partOf('branch'), uses: ['figure'] };

const EVENTS = [
  partOf('clickData'),
  partOf('selectedData'),
  { ...partOf('hoverData'), fleeting: true },
  relayout,
];

export const chartParts = {
  parts: (isRead: (prop: string) => boolean) => [
    ...EVENTS.filter(({ prop }) => isRead(prop)),
    branch,
  ],
  named: [zoom],
  /** A chart tells of its size, its tools and the outline of a selection as it does of a zoom. */
  effectOf(prop: string, value: unknown) {
    const keys = prop === 'relayoutData' && isRecord(value) ? Object.keys(value) : undefined;
    if (keys?.every((key) => /^(autosize|selections|\w+mode)/.test(key))) return 'none' as const;
    return keys?.some((key) => key.endsWith('autorange')) ? ('undoes' as const) : undefined;
  },
};
