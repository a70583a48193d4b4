import type { Props } from '../../layout/component';
import { inputOf, numberOf, optionsIn, textIn } from '../domain';
import {
  always,
  CONTENT,
  each,
  type Library,
  type PropFacts,
  SWITCH,
  TOGGLE,
  timedCounts,
  value,
} from '../facts';
import { isNotChosen, itemsIn, namesOfItems, type ValueOf } from '../items';

const tabId: ValueOf = (props, i) => props.key ?? props.tab_id ?? `tab-${i}`;
const itemId: ValueOf = (props, i) => props.item_id ?? `item-${i}`;

const accordion = value(({ children, always_open }) => {
  const many = always_open ? 'subset' : undefined;
  return { ...itemsIn(children, 'AccordionItem', itemId), many, empty: [null, []] };
}, 'children');

const page = value(({ min_value, max_value, step }) => {
  const [min, max] = [numberOf(min_value) ?? 1, numberOf(max_value)];
  return { kind: 'number', min, max, step: numberOf(step) ?? 1 };
}, 'max_value min_value');

/** A message is no part of the view, so no link is written with it. */
const message: PropFacts = { ...TOGGLE, domain: SWITCH.domain, link: { when: 'older' } };
const dialog = { is_open: { ...TOGGLE, domain: SWITCH.domain } };
const openItem = (props: Props) => props.active_item ?? (props.start_collapsed ? null : undefined);

export const dbc: Library = {
  namespace: 'dash_bootstrap_components',
  common: {
    ...timedCounts('n_dismiss'),
    ...each('options label color active href valid invalid placeholder', CONTENT),
  },
  types: {
    Input: { props: { value: value(inputOf, 'min max') } },
    Textarea: { props: { value: value(textIn) } },
    RadioItems: { props: { value: value(({ options }) => optionsIn(options), 'options') } },
    Select: {
      props: {
        value: value(({ options }) => ({ ...optionsIn(options), givesText: true }), 'options'),
      },
    },
    Checklist: {
      props: {
        value: value(
          ({ options }) => ({ ...optionsIn(options), many: 'subset', empty: [[]] }),
          'options',
        ),
      },
    },
    'Checkbox Switch RadioButton': { props: { value: SWITCH } },
    Tabs: {
      is: 'tabs',
      anonymous: { word: 'tabs', items: namesOfItems('Tab') },
      props: { active_tab: value(({ children }) => itemsIn(children, 'Tab', tabId), 'children') },
    },
    Tab: { is: 'tab', isInactive: isNotChosen('Tabs', (tabs) => tabs.active_tab, tabId) },
    Accordion: {
      anonymous: { word: 'accordion', items: namesOfItems('AccordionItem') },
      props: { active_item: accordion },
    },
    AccordionItem: { isInactive: isNotChosen('Accordion', openItem, itemId) },
    Pagination: { props: { active_page: page } },
    Carousel: {
      setsOwnProps: true,
      props: { active_index: value(() => ({ kind: 'number', min: 0, step: 1 })) },
    },
    'Modal Offcanvas': { props: dialog, isClosed: ({ is_open }) => !is_open },
    // On a wide screen, a navigation bar shows what is in its Collapse, open or not.
    Collapse: { props: dialog, isClosed: ({ is_open, navbar }) => !is_open && !navbar },
    'Alert Toast': {
      props: { is_open: message },
      isClosed: ({ is_open }) => !(is_open ?? true),
      isInvisible: ({ duration }) => !!duration,
    },
    // With no `trigger`, it is a callback that opens a Popover, as it would a dialog.
    Popover: { isMenu: true, props: { is_open: message }, isInvisible: ({ trigger }) => !!trigger },
    Tooltip: { props: { is_open: message }, isInvisible: always },
    DropdownMenu: { isMenu: true },
    Progress: { props: { value: CONTENT } },
  },
};
