import { type Component, isComponent, isRecord, type Props } from '@dash-weft/core';
import type { Shape } from '../codec/value';

/** Matched against `Type.prop`. They cover dcc, dbc, dmc, DataTable and AG Grid. */
const LISTS =
  /^(Checklist|RangeSlider|MultiSelect|TagsInput|CheckboxGroup|SwitchGroup)\.value$|\.(hidden_columns|selected_columns|selected_rows|selected_row_ids|sort_by|selectedRows|sort|labels)$/;
const NUMBERS =
  /^(\w*Slider|NumberInput|Rating|Pagination)\.value$|\.(page|page_current|active_index|active_page|selected_rows)$/;
const BOOLEANS = /^(Checkbox|Switch|RadioButton)\.value$|\.(checked|is_open|opened)$/;
const TEXTS =
  /^(Input|Textarea|TextInput|JsonInput|Autocomplete|TagsInput)\.value$|\.filter_query$/;
const DATES = /^DatePicker(Single|Range)\.\w*date$|^Date(Picker)?(Input)?\.value$/;
const OPTIONS_IN_DATA = /^(Select|MultiSelect|NativeSelect|SegmentedControl)$/;

/** The props that say which values are valid. A callback may deliver them late. */
export function limitProps({ type, namespace, props }: Component, name: string): string[] {
  if (type === 'Tabs')
    return /^(value|active_tab)$/.test(name) && !/mantine/.test(namespace) ? ['children'] : [];
  if (name !== 'value') return [];
  return [OPTIONS_IN_DATA.test(type) && !props.options ? 'data' : 'options', 'min', 'max'];
}

/** What the prop `name` expects, given the component's props and the prop's default. */
export function shapeOf(component: Component, name: string, props: Props, initial: unknown): Shape {
  const label = `${component.type}.${name}`;
  const isMain = /^(value|active_item)$/.test(name);
  const isRange =
    component.type.startsWith('Date') && /^(range|multiple)$/.test(String(props.type));
  const many = isMain && Boolean(props.multi || props.multiple || props.always_open || isRange);
  const list = many || Array.isArray(initial) || LISTS.test(label);
  const shape: Shape = { kind: kindOf(label, props, [initial].flat()), list };
  if (label === 'RangeSlider.value') shape.least = 2;
  const [source] = limitProps(component, name);
  if (!source) return shape;
  const options = source === 'children' ? tabsOf(props.children, name) : optionsOf(props[source]);
  if (options.length) shape.options = options;
  for (const bound of ['min', 'max'] as const) {
    const limit = Number.parseFloat(String(props[bound]));
    if (shape.kind === 'number' && Number.isFinite(limit)) shape[bound] = limit;
  }
  return shape;
}

function kindOf(label: string, props: Props, samples: unknown[]): Shape['kind'] {
  const isNumberBox = label === 'Input.value' && /^(number|range)$/.test(String(props.type));
  if (isNumberBox || NUMBERS.test(label)) return 'number';
  if (TEXTS.test(label)) return 'text';
  if (BOOLEANS.test(label)) return 'boolean';
  if (DATES.test(label)) return 'date';
  // The defaults of other data, such as a Store's, are only a hint: a callback may write anything.
  const [type, ...others] = new Set(samples.map((sample) => typeof sample));
  return !others.length && (type === 'number' || type === 'boolean') ? type : 'any';
}

function optionsOf(options: unknown): unknown[] {
  if (isRecord(options)) return Object.keys(options);
  if (!Array.isArray(options)) return [];
  return options.flatMap((option) => {
    if (!isRecord(option)) return [option];
    return Array.isArray(option.items) ? optionsOf(option.items) : [option.value];
  });
}

/** The value that selects each tab of dcc.Tabs (`value`) or dbc.Tabs (`active_tab`). */
function tabsOf(children: unknown, name: string): unknown[] {
  return [children]
    .flat()
    .filter(isComponent)
    .map((tab, i) => tabValue(tab, name, i));
}

export function tabValue({ props }: Component, selector: string, position: number): unknown {
  if (selector === 'active_tab') return props.key ?? props.tab_id ?? `tab-${position}`;
  return props.value ?? `tab-${position + 1}`;
}
