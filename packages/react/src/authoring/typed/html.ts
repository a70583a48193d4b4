import type { DictId } from '@dash-weft/core';
import { type ComponentProps, createElement, type JSX } from 'react';
import { component, type Factory } from './component';
import { type Child, createNode, type Handle } from './node';

type Tag = keyof JSX.IntrinsicElements;
type Attributes<T extends Tag> = Omit<
  ComponentProps<T>,
  'id' | 'children' | 'ref' | 'dangerouslySetInnerHTML'
>;
type Control<T extends Tag, Value> = Omit<Attributes<T>, 'value' | 'checked' | 'onChange'> & Value;
type Option = string | number | { value: string | number; label: string };

type Controls = {
  /** `n_clicks` counts its clicks. */
  button: Factory<Omit<Attributes<'button'>, 'onClick'> & { n_clicks?: number }, 'n_clicks'>;
  input: Factory<Control<'input', { value?: string }>, 'value'>;
  textarea: Factory<Control<'textarea', { value?: string }>, 'value'>;
  /** An input of the type `number` or `range`. It holds null while it is empty. */
  number: Factory<Control<'input', { value?: number | null; type?: 'number' | 'range' }>, 'value'>;
  checkbox: Factory<Control<'input', { checked?: boolean }>, 'checked'>;
  select: Factory<Control<'select', { value?: string | number; options: readonly Option[] }>>;
};

type Html = Controls & { [T in Exclude<Tag, keyof Controls>]: Factory<Attributes<T>> };

function NumberBox({ value, ...props }: { value?: number | null }) {
  return createElement('input', { ...props, value: value ?? '' });
}

function Select({
  options,
  onPick,
  ...props
}: {
  options: readonly Option[];
  onPick?(value: unknown): void;
}) {
  const all = options.map((option) =>
    typeof option === 'object' ? option : { value: option, label: option },
  );
  const onChange = ({ target }: { target: HTMLSelectElement }) =>
    onPick?.(all[target.selectedIndex]?.value);
  return createElement(
    'select',
    { ...props, onChange },
    ...all.map(({ value, label }) => createElement('option', { value }, label)),
  );
}

type Typed = { target: HTMLInputElement };

/** Loosely typed, as `Html` says what each one makes. */
function control(inner: unknown, name: string, defaults: object, adapter: object): unknown {
  const factory = component(inner as string, {
    name,
    loading: 'data-dash-is-loading' as never,
    ...adapter,
  });
  const make = (props: object, ...children: Child[]) =>
    factory({ ...defaults, ...props }, ...children);
  return Object.assign(make, { ref: factory.ref });
}

function createTag(tag: string): unknown {
  const onText = { on: { onChange: ({ target }: Typed) => ({ value: target.value }) } };
  const onNumber = ({ target }: Typed) => ({ value: target.value ? target.valueAsNumber : null });
  const onCheck = ({ target }: Typed) => ({ checked: target.checked });
  const onClick = () => (props: { n_clicks: number }) => ({ n_clicks: props.n_clicks + 1 });
  switch (tag) {
    case 'input':
      return control(tag, 'Input', { value: '' }, onText);
    case 'textarea':
      return control(tag, 'Textarea', { value: '' }, onText);
    case 'number':
      return control(
        NumberBox,
        'Input',
        { type: 'number', value: null },
        { on: { onChange: onNumber } },
      );
    case 'checkbox':
      return control(
        'input',
        'Checkbox',
        { type: 'checkbox', checked: false },
        { on: { onChange: onCheck }, tracked: ['checked'] },
      );
    case 'select':
      return control(Select, 'Select', {}, { on: { onPick: (value: unknown) => ({ value }) } });
    case 'button':
      return control(tag, tag, {}, { on: { onClick }, own: { n_clicks: 0 }, tracked: [] });
    default:
      return control(tag, tag, {}, {});
  }
}

/** A node for each HTML tag: `html.p({ id: 'out' }, 'text')`. */
export const html = new Proxy({} as Record<string | symbol, unknown>, {
  get(made, tag) {
    if (typeof tag === 'string' && !(tag in made)) made[tag] = createTag(tag);
    return made[tag];
  },
}) as Html;

const Nothing = () => null;

/** Holds data for callbacks, and shows nothing. */
export function store<T, const Id extends string | DictId>(
  id: Id,
  data: T,
): Handle<{ data: T }, Id> {
  return createNode('Store', Nothing, { id, data }, []) as never;
}
