import type { Engine } from '@dash-weft/core';
import { textOf, typeOf } from '@dash-weft/core/components';
import type { UrlState } from '@dash-weft/url-state';

/** html.Details does not report that a person opens it. This does, for those that are tracked. */
export function reportFolds(engine: Engine, fields: UrlState['fields']): void {
  const report = ({ target }: Event) => {
    if (!(target instanceof HTMLDetailsElement)) return;
    const headingOf = (element: Element) => element.firstElementChild?.textContent;
    const isTwin = (element: Element) => !element.id && headingOf(element) === headingOf(target);
    // One with no id goes by its heading, and then by its position.
    const candidates = fields.all().filter(({ node: { key, component, props } }) => {
      if (typeOf(component).is !== 'fold' || (key ?? '') !== target.id) return false;
      return key || textOf([props.children].flat()[0]) === headingOf(target);
    });
    const twins = target.id ? [target] : [...document.querySelectorAll('details')].filter(isTwin);
    const node = candidates.length === twins.length && candidates[twins.indexOf(target)]?.node;
    if (node && !!node.props.open !== target.open) engine.setProps(node, { open: target.open });
  };
  document.addEventListener('toggle', report, { signal: engine.signal, capture: true });
}
