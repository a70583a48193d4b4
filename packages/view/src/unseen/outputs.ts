import type { LayoutNode } from '@dash-weft/core';
import type { Sight } from './sight';
import type { Lookout } from './waiting-calls';

/** Whenever these are drawn, they give their id to an element. */
const HAVE_ELEMENTS = /^dash_(html_components|core_components|table|ag_grid)$/;

/** Watches the elements of a callback's Outputs. In doubt, an Output counts as seen. */
export function lookoutFor(sight: Sight): Lookout {
  return {
    wait(nodes, rules, release) {
      const isUnclear = (node: LayoutNode) => {
        const element = elementOf(node);
        if (!element) return !isLeftOut(node);
        const { display } = getComputedStyle(element);
        // An element that is hidden for good is there for what its callback does on the side.
        if (display === 'none') return !rules.isRestyled(node);
        return (
          display === 'contents' || !!element.closest('select, datalist') || sticksOut(element)
        );
      };
      const isDue = () => nodes.some((node) => !node.alive || isUnclear(node));
      return sight.wait({ find: () => nodes.map(elementOf), isDue, release });
    },
  };
}

const elementOf = (node: LayoutNode) => document.getElementById(node.key as string);

/** Its parent does not draw it, as with the content of a closed tab. */
function isLeftOut({ component: { namespace }, watchers }: LayoutNode): boolean {
  return (
    namespace === 'dash_html_components' || (HAVE_ELEMENTS.test(namespace) && !watchers?.length)
  );
}

/** A toast or a banner is on the screen wherever its parent is. */
function sticksOut({ firstElementChild: child }: Element): boolean {
  return !!child && getComputedStyle(child).position === 'fixed';
}
