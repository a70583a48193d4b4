import type { Props } from '../../layout/component';
import { type Domain, datesIn, inputOf, numbersIn, optionsIn, sliderOf, textIn } from '../domain';
import {
  always,
  COMMAND,
  CONTENT,
  DERIVED,
  each,
  INPUT,
  type Library,
  type PropFacts,
  timedCounts,
  value,
} from '../facts';
import { isNotChosen, itemsIn, namesOfItems, type ValueOf } from '../items';
import { searchable } from '../searched';
import { graph } from './dcc-graph';

const dropdown = value(({ options, multi, clearable }) => {
  const many = multi ? 'subset' : undefined;
  // The last of several choices can be removed by its own cross.
  const empty = multi ? [[], null] : clearable === false ? undefined : [null];
  return { ...optionsIn(options), many, empty };
}, 'options multi clearable');

const SLIDER_LIMITS = 'marks min max step';
const DATE_LIMITS = 'min_date_allowed max_date_allowed disabled_days';

/** With no `step`, whole bounds give steps of 1. Others give a round step near 1% of the range. */
function slider(props: Props): Domain {
  const { min = 0, max = 0 } = numbersIn(props);
  const isWhole = Number.isInteger(min) && Number.isInteger(max);
  if (isWhole || props.step === null || min >= max) return sliderOf(props);
  // Halfway between two steps, a small range gets the larger one.
  const percent = (max - min + Number.EPSILON) / 100;
  const steps = [1, 2, 5].map((digit) => Number(`${digit}e${Math.floor(Math.log10(percent))}`));
  const miss = (step: number) => Math.abs(step - percent);
  return sliderOf(props, steps.sort((a, b) => miss(a) - miss(b))[0]);
}

function dates(props: Props, min = props.min_date_allowed): Domain {
  // A person clears a date by deleting its text, whether or not there is a cross.
  return { ...datesIn(min, props.max_date_allowed, props.disabled_days), empty: [null] };
}

const tabValue: ValueOf = (props, i) => props.value ?? `tab-${i + 1}`;
const address: PropFacts = { ...value(() => ({ kind: 'text' })), link: { when: 'named' } };
const confirmation = { ...timedCounts('submit_n_clicks cancel_n_clicks'), displayed: INPUT };

export const dcc: Library = {
  namespace: 'dash_core_components',
  common: each('options min max step marks placeholder', CONTENT),
  types: {
    Dropdown: { props: searchable(dropdown, 'search_value', 'options') },
    RadioItems: { props: { value: value(({ options }) => optionsIn(options), 'options') } },
    Checklist: {
      props: {
        value: value(
          ({ options }) => ({ ...optionsIn(options), many: 'subset', empty: [[]] }),
          'options',
        ),
      },
    },
    Slider: { props: { value: value(slider, SLIDER_LIMITS), drag_value: DERIVED } },
    RangeSlider: {
      props: {
        value: value((props) => ({ ...slider(props), many: 'range', least: 2 }), SLIDER_LIMITS),
        drag_value: DERIVED,
      },
    },
    Input: { props: { value: value(inputOf, 'min max') } },
    Textarea: { props: { value: value(textIn) } },
    DatePickerSingle: { props: { date: value(dates, DATE_LIMITS) } },
    DatePickerRange: {
      props: {
        start_date: value(dates, DATE_LIMITS),
        end_date: value(
          (props) => dates(props, props.start_date ?? props.min_date_allowed),
          DATE_LIMITS,
        ),
      },
    },
    Tabs: {
      is: 'tabs',
      anonymous: { word: 'tabs', items: namesOfItems('Tab') },
      props: { value: value(({ children }) => itemsIn(children, 'Tab', tabValue), 'children') },
    },
    Tab: { is: 'tab', isInactive: isNotChosen('Tabs', (tabs) => tabs.value, tabValue) },
    Graph: graph,
    Store: {
      is: 'store',
      isInvisible: always,
      props: {
        data: CONTENT,
        clear_data: COMMAND,
        modified_timestamp: { role: 'report', follows: 'data' },
      },
    },
    Location: {
      is: 'location',
      isInvisible: always,
      props: each('pathname search hash href', address),
    },
    Interval: {
      is: 'timer',
      ticks({ interval = 1000, n_intervals, max_intervals = -1, disabled }) {
        const made = Number(n_intervals ?? 0);
        const most = max_intervals === null || Number(max_intervals) < 0 ? Infinity : max_intervals;
        return { every: Number(interval), made, left: disabled ? 0 : Number(most) - made };
      },
      isInvisible: always,
      props: { n_intervals: { role: 'event', kind: 'tick' } },
    },
    Geolocation: {
      isInvisible: always,
      props: {
        position: INPUT,
        ...each('local_date timestamp position_error', DERIVED),
        update_now: COMMAND,
      },
    },
    Tooltip: { isInvisible: always },
    Upload: { secret: () => 'file', props: each('contents filename last_modified', INPUT) },
    Download: { isInvisible: always, hasSideEffect: true, props: { data: COMMAND } },
    Clipboard: { isInvisible: always, hasSideEffect: true },
    ConfirmDialog: { isInvisible: always, hasSideEffect: true, props: confirmation },
    ConfirmDialogProvider: { hasSideEffect: true, props: confirmation },
  },
};
