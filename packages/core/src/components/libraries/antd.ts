import type { Props } from '../../layout/component';
import { readStep } from '../../layout/draft';
import { type Domain, listOf, numberOf, numbersIn, optionsIn, textIn } from '../domain';
import {
  always,
  CONTENT,
  COUNT,
  DATA,
  DERIVED,
  DETAIL,
  EDIT,
  each,
  INPUT,
  LIST,
  type Library,
  type PropFacts,
  SWITCH,
  TOGGLE,
  value,
} from '../facts';

const SEVERAL = { many: 'subset', empty: [[], null] } as const;

const select = value(({ options, mode, allowClear }): Domain => {
  if (mode === 'tags') return { kind: 'any', ...SEVERAL };
  if (mode === 'multiple') return { ...optionsIn(options), ...SEVERAL };
  return { ...optionsIn(options), empty: allowClear === false ? undefined : [null] };
}, 'options');

const slider = value((props) => {
  const { min = 0, max = 100 } = numbersIn(props);
  return { kind: 'number', min, max, many: props.range ? 'range' : undefined };
}, 'min max');

const tabs = value(({ items, disabledTabKeys }) => {
  const isOff = (item: Props) =>
    item.disabled || listOf<unknown>(disabledTabKeys).includes(item.key);
  return optionsIn(listOf(items).map((item) => ({ value: item.key, disabled: isOff(item) })));
}, 'items');

/** A box reports its text twice, and callbacks mostly read the later copy. */
const typed = (facts: PropFacts) => ({
  value: { ...facts, link: { write: (text: unknown) => ({ value: text, debounceValue: text }) } },
  debounceValue: { role: 'report', follows: 'value' } as const,
});

const whole = value(() => ({ kind: 'number', min: 0, step: 1 }));
/** A link holds the page and its size, and leaves the other settings as the app gave them. */
const pagination: PropFacts = {
  ...EDIT,
  domain: () => ({ kind: 'number', min: 1, step: 1, many: 'subset', least: 2 }),
  link: {
    name: 'page',
    read: (props) => [
      readStep(props.pagination, 'current') ?? 1,
      readStep(props.pagination, 'pageSize') ?? 10,
    ],
    write(pair, props) {
      const [current, pageSize] = listOf<number>(pair);
      return props.pagination === false
        ? {}
        : { pagination: { ...(props.pagination as Props), current, pageSize } };
    },
  },
};

const visible = { visible: { ...TOGGLE, domain: SWITCH.domain } };

/** feffery-antd-components. */
export const antd: Library = {
  namespace: 'feffery_antd_components',
  common: {
    ...each('nClicks nSubmit nClicksSearch closeCounts', COUNT),
    ...each('options items loading', CONTENT),
    ...each('focusing batchPropsValues', DERIVED),
  },
  types: {
    AntdInput: {
      secret: ({ mode }) => (mode === 'password' ? 'password' : undefined),
      props: { ...typed(value(textIn)), md5Value: { role: 'report', follows: 'value' } },
    },
    AntdInputNumber: {
      props: typed(value((props) => ({ ...numbersIn(props), empty: [null] }), 'min max')),
    },
    AntdOTP: { secret: () => 'password' },
    AntdMentions: { props: { value: value(textIn), selectedOptions: DERIVED } },
    AntdSelect: { props: { value: select, ...each('searchValue debounceSearchValue', INPUT) } },
    'AntdRadioGroup AntdSegmented': {
      props: { value: value(({ options }) => optionsIn(options), 'options') },
    },
    AntdCheckboxGroup: {
      props: { value: value(({ options }) => ({ ...optionsIn(options), ...SEVERAL }), 'options') },
    },
    'AntdCheckbox AntdSwitch AntdCheckableTag AntdCheckCard': { props: { checked: SWITCH } },
    AntdSlider: { props: { value: slider } },
    AntdRate: {
      props: {
        value: value(({ count }) => ({ kind: 'number', min: 0, max: numberOf(count) ?? 5 })),
      },
    },
    // Their dates and times are text in a `format` of the app's choice.
    'AntdDatePicker AntdTimePicker AntdCalendar': {
      props: { value: value(textIn), pickerValue: DERIVED },
    },
    'AntdDateRangePicker AntdTimeRangePicker': {
      props: { value: value(() => ({ kind: 'text', ...SEVERAL })), open: DERIVED },
    },
    'AntdCascader AntdTreeSelect AntdCheckCardGroup AntdColorPicker': {
      props: { value: DATA, ...each('open treeExpandedKeys', DERIVED) },
    },
    AntdTabs: { is: 'tabs', props: { activeKey: tabs, itemKeys: DERIVED } },
    Fragment: { props: { token: DERIVED } },
    AntdAccordion: { props: { activeKey: DATA } },
    AntdSpoiler: { props: { open: SWITCH } },
    AntdCollapse: { props: { isOpen: SWITCH } },
    AntdMenu: {
      props: {
        currentKey: DATA,
        openKeys: LIST,
        ...each('currentItem currentKeyPath currentItemPath', DERIVED),
      },
    },
    AntdPagination: { props: each('current pageSize', whole) },
    AntdSteps: { props: { current: whole } },
    AntdSider: { props: { collapsed: SWITCH } },
    AntdTransfer: { props: { targetKeys: LIST, ...each('moveKeys moveDirection', DERIVED) } },
    AntdTree: {
      props: { ...each('expandedKeys selectedKeys checkedKeys', LIST), halfCheckedKeys: DERIVED },
    },
    // Its pager lies outside the element that has its id, so `setsOwnProps` would miss a click there.
    AntdTable: {
      props: {
        ...each('selectedRowKeys expandedRowKeys', LIST),
        pagination,
        ...each('data sorter filter recentlyChangedRow', EDIT),
        ...each('selectedRows currentData', DERIVED),
        ...each('nClicksButton nClicksCell nDoubleClicksCell nClicksDropdownItem', COUNT),
        ...each('recentlyButtonClickedRow recentlyButtonClickedDataIndex clickedContent', DETAIL),
        ...each('clickedCustom recentlyCellClickColumn recentlyCellClickRecord', DETAIL),
      },
    },
    AntdDropdown: { props: { clickedKey: DETAIL, visible: INPUT } },
    AntdAnchor: { props: { clickedLink: DETAIL } },
    AntdBreadcrumb: { props: { clickedItem: DETAIL } },
    AntdModal: {
      props: { ...visible, ...each('okCounts cancelCounts', COUNT) },
      isClosed: (props) => !props.visible,
    },
    'AntdDrawer AntdPopupCard': { props: visible, isClosed: (props) => !props.visible },
    AntdPopover: { isMenu: true, props: { open: INPUT } },
    'AntdTooltip AntdFloatButtonGroup': { props: { open: INPUT } },
    AntdPopconfirm: {
      hasSideEffect: true,
      props: { ...each('confirmCounts cancelCounts', COUNT), open: INPUT },
    },
    'AntdUpload AntdDraggerUpload AntdPictureUpload': {
      secret: () => 'file',
      props: each('lastUploadTaskRecord listUploadTaskRecord', INPUT),
    },
    'AntdMessage AntdNotification': { isInvisible: always },
  },
};
