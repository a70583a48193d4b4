import { type LayoutNode, SUBMIT } from '@dash-weft/core';
import type { App } from '../app';

type Field = HTMLInputElement | HTMLTextAreaElement;

/** The components whose `value` is the text in their box, and that may hold it back for a while. */
const TEXT_BOXES = /^(Input|Textarea|TextInput|PasswordInput|JsonInput|Autocomplete|NumberInput)$/;
const NOT_FIELDS = /^(button|submit|reset|image|file)$/;

/** `Submit(id)`: Enter in a field of that container, or its submit button. */
export function listenForSubmits(app: App): void {
  const { engine } = app;
  const nodeOf = (element: Element) => engine.tree.ids.byKey.get(element.id);

  const submit = (event: Event, start: Element | null) => {
    // Apps that share a page may share ids.
    if (!app.options.ownsPage && app.lastEvent !== event) return;
    for (let container = start; container; container = container.parentElement) {
      const node = nodeOf(container);
      if (!node || !engine.graph.readers(node, SUBMIT).length) continue;
      if (event.type === 'submit') event.preventDefault();
      const fields = [...container.querySelectorAll<Field>('input, textarea, select')];
      const skips = container.hasAttribute('novalidate');
      if (!skips && !fields.every((field) => field.reportValidity())) return;
      for (const field of fields) takeText(app, field, nodeOf(field.closest('[id]') ?? field));
      engine.announce(node, { [SUBMIT]: true }, 'user');
      return;
    }
  };

  // These are heard after the components' own handlers. The browser's own submit on Enter comes in
  // the same task as `keypress`, so the two requests merge.
  const options = { signal: engine.signal };
  addEventListener(
    'keypress',
    (event) => {
      const { target, key } = event;
      if (key === 'Enter' && target instanceof HTMLInputElement && !NOT_FIELDS.test(target.type)) {
        submit(event, target);
      }
    },
    options,
  );
  addEventListener('submit', (event) => submit(event, event.target as Element), options);
  addEventListener(
    'click',
    (event) => {
      const button =
        event.target instanceof Element && event.target.closest<HTMLButtonElement>('[type=submit]');
      if (button && !button.form) submit(event, button);
    },
    options,
  );
}

function takeText({ engine }: App, field: Field, node: LayoutNode | undefined): void {
  if (!node?.props.debounce || !TEXT_BOXES.test(node.component.type)) return;
  const text = field.value;
  if (text === String(node.props.value ?? '')) return;
  const isNumber = field.type === 'number' || node.component.type === 'NumberInput';
  // A number with a prefix or separators is the component's to read.
  if (isNumber && Number.isNaN(Number(text))) return;
  engine.setProps(node, { value: isNumber ? (text ? Number(text) : null) : text });
}
