import { type LayoutNode, readStep, TargetTable } from '@dash-weft/core';
import { parseSelector, type Rule, type Selector } from '../../fields/selection';
import { isSecret, isShut, kindOf, roleOf } from '../../libraries/table';
import type { Act } from '../../record/basis';
import type { Recorder } from '../../record/recorder';
import { isInClosedTab } from '../open-tab';

/** The props of a button, and of all that holds it, that say whether a person can get at it. */
export const GATES = [
  'disabled',
  'disable_n_clicks',
  'loading',
  'hidden',
  'style',
  'is_open',
  'opened',
];

/** Decides what a link may press. The sender's page and the reader's ask the same question. */
export class Permits {
  readonly #listed = new TargetTable<Rule>();

  constructor(
    private readonly allowed: boolean | readonly Selector[],
    private readonly recorder: Recorder,
  ) {
    for (const rule of typeof allowed === 'object' ? allowed.flatMap(parseSelector) : [])
      this.#listed.add(rule);
  }

  refusal(node: LayoutNode, prop: string): Act['refusal'] {
    if (this.#isUnsafe(node, prop)) return 'unsafe';
    if (!this.allowed) return 'off';
    const isListed = this.#listed.find(node).some((rule) => !rule.prop || rule.prop === prop);
    if (node.key === undefined || (this.allowed !== true && !isListed)) return 'unlisted';
    return isReachable(node) ? undefined : 'unreachable';
  }

  /** Only events are pressed, and none that would send a password, save a file or answer a question. */
  #isUnsafe(node: LayoutNode, prop: string): boolean {
    const { readers } = this.recorder;
    const role = roleOf(node.component, prop);
    const reading = readers.of(node, prop);
    if (role !== 'toggle' && !(role === 'press' && reading.length)) return true;
    for (let at = node; at.parent; at = at.parent) {
      if (kindOf(at.component).acts || isSecret(at.component)) return true;
    }
    return reading.some(({ role, callback }) => {
      const instance = {
        callback,
        binding: typeof node.id === 'object' ? node.id : undefined,
        key: '',
      };
      const reaches = (dependencies: typeof reading, test: (other: LayoutNode) => unknown) =>
        dependencies.some((dependency) => readers.graph.nodes(dependency, instance).some(test));
      const isPassword = ({ component }: LayoutNode) =>
        component.props.type === 'password' || component.type === 'PasswordInput';
      return (
        role === 'Input' &&
        (reaches(callback.outputs, ({ component }) => kindOf(component).acts) ||
          reaches([...callback.inputs, ...callback.state], isPassword))
      );
    });
  }
}

function isReachable(node: LayoutNode): boolean {
  const { disabled, disable_n_clicks, loading } = node.props;
  if (disabled || disable_n_clicks || loading === true) return false;
  for (let at = node; at.parent; at = at.parent) {
    const { hidden, style } = at.props;
    const isHidden =
      hidden || readStep(style, 'display') === 'none' || readStep(style, 'visibility') === 'hidden';
    // A navigation bar shows what is in its Collapse, open or not, on a wide screen.
    const isShutAway = at !== node && isShut(at) && !at.props.navbar;
    if (isHidden || isShutAway || (at.component.type === 'Fieldset' && at.props.disabled))
      return false;
  }
  return !isInClosedTab(node);
}
