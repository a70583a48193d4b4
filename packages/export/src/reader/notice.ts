import { type LayoutNode, type Origin, preview } from '@dash-weft/core';
import { factsOf, secretOf, typeOf } from '@dash-weft/core/components';
import type { Miss } from './outdated';

/** `:where` has no specificity, so any rule of the app's wins. */
const STYLES = `
:where(.weft-export-notice){position:fixed;z-index:10002;inset:16px 16px auto;width:fit-content;max-width:40rem;margin:auto;display:flex;gap:12px;align-items:center;padding:10px 14px;border-radius:8px;background:#22272e;color:#fff;font:14px/1.4 system-ui,sans-serif;box-shadow:0 4px 16px #0004;overflow-wrap:anywhere}
:where(.weft-export-notice button){flex:none;padding:3px 10px;border:1px solid #fff8;border-radius:6px;background:none;color:inherit;font:inherit;cursor:pointer}`;
const DIMMED = '{opacity:.35!important;filter:grayscale(1)!important}';
const LONGEST_NAME = 60;

const REASONS: Record<Miss['why'], (subject: string) => string> = {
  absent: (subject) => `This copy of the app has no result for ${subject}.`,
  failed: (subject) => `The app gave an error for ${subject}.`,
  unloaded: (subject) => `The result for ${subject} could not be loaded.`,
};

/** Dims what is out of date, says why, and offers the way back. It cannot be dismissed. */
export class Notice {
  readonly #sheet = new CSSStyleSheet();
  readonly #box = document.createElement('div');
  readonly #text = document.createElement('span');
  #shown: Miss | undefined;

  constructor(goBack: () => void) {
    const button = Object.assign(document.createElement('button'), {
      type: 'button',
      textContent: 'Go back',
      onclick: goBack,
    });
    Object.assign(this.#box, { className: 'weft-notice weft-export-notice', role: 'alert' });
    this.#box.dataset.kind = 'missing';
    this.#box.append(this.#text, button);
  }

  show(miss: Miss, outdated: readonly LayoutNode[]): void {
    const all = new Set(outdated);
    const isInside = ({ parent }: LayoutNode): boolean =>
      !!parent && (all.has(parent) || isInside(parent));
    const selectors = outdated
      .filter((node) => !isInside(node))
      .map(({ key }) => `#${CSS.escape(key ?? '_')}`);
    this.#sheet.replaceSync(STYLES + (selectors.length ? selectors.join() + DIMMED : ''));
    if (miss === this.#shown) return;
    if (!this.#shown) {
      document.adoptedStyleSheets = [...document.adoptedStyleSheets, this.#sheet];
      document.body.append(this.#box);
    }
    this.#shown = miss;
    this.#text.textContent = `${REASONS[miss.why](subjectOf(miss.origin))} What is dimmed is out of date.`;
  }

  hide(): void {
    if (!this.#shown) return;
    this.#shown = undefined;
    this.#box.remove();
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter(
      (sheet) => sheet !== this.#sheet,
    );
  }
}

/** What the reader did, in the words that are on the page. */
function subjectOf({ node, props }: Origin): string {
  if (!node) return 'this view';
  if (typeOf(node.component).is === 'location') return 'this page';
  const name = `“${nameOf(node)}”`;
  const factsOfProp = (prop: string) => factsOf(node.component, prop);
  if (props.some((prop) => factsOfProp(prop)?.kind === 'count')) return `this press of ${name}`;
  const chosen = props.find((prop) => factsOfProp(prop)?.role === 'value');
  if (!chosen || secretOf(node.component)) return `what you did in ${name}`;
  const value = node.props[chosen];
  return value == null ? `an empty ${name}` : `${name} set to ${preview(value)}`;
}

function nameOf({ key, component }: LayoutNode): string {
  const element = key === undefined ? null : document.getElementById(key);
  const labels = [...document.querySelectorAll('label')];
  const names = [
    labels.find(({ htmlFor }) => htmlFor && htmlFor === key)?.textContent,
    component.props.label,
    element?.ariaLabel,
    typeof component.props.children === 'string' && component.props.children,
  ];
  const fits = (name: unknown) =>
    typeof name === 'string' && name.trim() && name.length <= LONGEST_NAME;
  return String(names.find(fits) ?? key ?? component.type).trim();
}
