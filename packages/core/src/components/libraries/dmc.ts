import type { Props } from '../../layout/component';
import { type Domain, datesIn, listOf, numberOf, numbersIn, optionsIn, textIn } from '../domain';
import {
  always,
  CONTENT,
  DATA,
  DERIVED,
  DETAIL,
  EDIT,
  each,
  INPUT,
  LIST,
  type Library,
  SWITCH,
  TOGGLE,
  type TypeFacts,
  value,
} from '../facts';
import { isNotChosen, itemsIn, namesOfItems, type ValueOf } from '../items';
import { searchable } from '../searched';

const ownValue: ValueOf = (props) => props.value;

/** A control whose options are components of these types. */
function group(types: string, more: (props: Props) => Partial<Pick<Domain, 'many' | 'empty'>>) {
  const domain = (props: Props) => ({
    ...itemsIn(props.children, types, ownValue),
    ...more(props),
  });
  return { value: value(domain, 'children') };
}

/** Inside its group, it only repeats what the group's value says. */
function optionOf(type: string): TypeFacts['props'] {
  return { checked: (_, { isInside }) => (isInside(type) ? DERIVED : SWITCH), value: CONTENT };
}

const SEVERAL = { many: 'subset', empty: [[]] } as const;
const oneOrSeveral = ({ multiple }: Props) => (multiple ? SEVERAL : { empty: [null] });

const select = value(({ data, clearable, allowDeselect }) => {
  return { ...optionsIn(data), empty: clearable || allowDeselect !== false ? [null] : undefined };
}, 'data');
const multiSelect = value(({ data }) => ({ ...optionsIn(data), ...SEVERAL }), 'data');

function slider(props: Props): Domain {
  const marks = listOf(props.marks).map((mark) => Number(mark?.value));
  if (props.restrictToMarks) return optionsIn(marks);
  const { min = 0, max = 100 } = numbersIn(props);
  return { kind: 'number', min, max, step: numberOf(props.step) ?? 1, marks };
}

const dates = value(({ minDate, maxDate, disabledDates, type }) => {
  const many = type === 'range' ? 'range' : type === 'multiple' ? 'subset' : undefined;
  return { ...datesIn(minDate, maxDate, disabledDates), many, empty: [null, '', []] };
}, 'minDate maxDate');
// The first day of a month or a year stands for all of it, and may lie before `minDate`.
const periods = value((props) => ({
  ...(dates.domain?.(props) as Domain),
  min: undefined,
  except: undefined,
}));

const chart = {
  data: CONTENT,
  clickData: { ...DETAIL, link: { when: 'read' } },
  hoverData: { ...INPUT, link: { when: 'read', isFleeting: true } },
  clickSeriesName: DETAIL,
  hoverSeriesName: INPUT,
} as const;

const opened = { opened: { ...TOGGLE, domain: SWITCH.domain } };

export const dmc: Library = {
  namespace: 'dash_mantine_components',
  common: each('label error loading', CONTENT),
  types: {
    'TextInput Textarea JsonInput Autocomplete PinInput ColorInput ColorPicker': {
      props: { value: value(textIn) },
    },
    'TimeInput TimePicker TimeGrid': { props: { value: value(textIn) } },
    PasswordInput: { secret: () => 'password', props: { value: value(textIn), visible: DERIVED } },
    NumberInput: {
      props: {
        value: value((props) => ({
          ...numbersIn(props),
          ownStep: numberOf(props.step),
          empty: ['', null],
        })),
      },
    },
    Select: { props: searchable(select, 'searchValue', 'data') },
    MultiSelect: { props: searchable(multiSelect, 'searchValue', 'data') },
    'SegmentedControl NativeSelect': {
      props: { value: value(({ data }) => optionsIn(data), 'data'), data: CONTENT },
    },
    TagsInput: {
      props: { value: value(() => ({ kind: 'text', ...SEVERAL })), searchValue: INPUT },
    },
    RadioGroup: {
      props: group('Radio RadioCard', ({ deselectable }) =>
        deselectable ? { empty: [null] } : {},
      ),
    },
    CheckboxGroup: { props: group('Checkbox CheckboxCard', () => SEVERAL) },
    ChipGroup: { props: group('Chip', oneOrSeveral) },
    'Checkbox CheckboxCard': { props: optionOf('CheckboxGroup') },
    'Radio RadioCard': { props: optionOf('RadioGroup') },
    Chip: { props: optionOf('ChipGroup') },
    Switch: { props: { checked: SWITCH } },
    Slider: { props: { value: value(slider, 'marks min max step') } },
    RangeSlider: {
      props: {
        value: value(
          (props) => ({ ...slider(props), many: 'range', least: 2 }),
          'marks min max step',
        ),
      },
    },
    Rating: {
      props: {
        value: value(({ count, fractions }) => {
          const ownStep = 1 / (numberOf(fractions) ?? 1);
          return { kind: 'number', min: 0, max: numberOf(count) ?? 5, ownStep };
        }),
      },
    },
    Pagination: {
      props: {
        value: value(
          ({ total }) => ({ kind: 'number', min: 1, max: numberOf(total), step: 1 }),
          'total',
        ),
      },
    },
    'DateInput DatePicker DatePickerInput DateTimePicker MiniCalendar': { props: { value: dates } },
    'MonthPickerInput YearPickerInput': { props: { value: periods } },
    Tabs: {
      is: 'tabs',
      anonymous: { word: 'tabs', items: namesOfItems('TabsTab') },
      props: group('TabsTab', ({ allowTabDeactivation }) => {
        return allowTabDeactivation ? { empty: [null] } : {};
      }),
    },
    TabsPanel: { is: 'tab', isInactive: isNotChosen('Tabs', (tabs) => tabs.value, ownValue) },
    Accordion: {
      anonymous: { word: 'accordion', items: namesOfItems('AccordionItem') },
      props: group('AccordionItem', oneOrSeveral),
    },
    Stepper: { props: { active: value(() => ({ kind: 'number', min: 0, step: 1 })) } },
    Carousel: { setsOwnProps: true, props: { active: EDIT } },
    Tree: { props: { ...each('checked selected', LIST), expanded: DATA, data: CONTENT } },
    'Burger NavLink': { props: { opened: SWITCH, active: CONTENT } },
    Spoiler: { props: { expanded: TOGGLE } },
    Alert: { props: { hide: TOGGLE }, isClosed: ({ hide }) => !!hide },
    'Modal Drawer Collapse': { props: opened, isClosed: (props) => !props.opened },
    'Menu SubMenu Popover HoverCard': { isMenu: true, props: { opened: INPUT } },
    Tooltip: { props: { opened: INPUT } },
    'Notification NotificationContainer NotificationProvider': { isInvisible: always },
    'CopyButton CustomCopyButton': { hasSideEffect: true },
    Fieldset: { disablesChildren: true },
    'AreaChart BarChart BubbleChart CompositeChart DonutChart FunnelChart': { props: chart },
    'Heatmap LineChart PieChart RadarChart ScatterChart': { props: chart },
  },
};
