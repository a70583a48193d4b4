import {
  type Callback,
  type Dependency,
  type Graph,
  type Instance,
  type LayoutNode,
  type Request,
  TargetTable,
} from '@dash-weft/core';

/** Props that only fill a component. Any other, such as `style` or `is_open`, may bring it into sight. */
const CONTENT = /^(children|figure|data|columns|rowData|columnDefs|elements|src)$/;
/** What a person does in order to have something done. */
const PRESS = /n_clicks|n_submit|^contents$/;
/** Props that a chart changes only under the pointer, and so only in sight. */
const POINTED = /^(click|clickAnnotation|hover|selected|restyle)Data$/;

/** Says from the graph alone whether a call does nothing but fill its Outputs. */
export class WaitRules {
  readonly #read = new TargetTable<Dependency>();
  /** The nodes that hold something that a callback reads. It is worked out once for each change of layout. */
  #holders: Set<LayoutNode> | 'any' | undefined;

  constructor(readonly graph: Graph) {
    for (const callback of graph.callbacks) for (const one of readBy(callback)) this.#read.add(one);
  }

  /** Components have come or gone. */
  reshaped(): void {
    this.#holders = undefined;
  }

  mayWait({ instance, triggers }: Pick<Request, 'instance' | 'triggers'>): boolean {
    const { spec, outputs } = instance.callback;
    const doesMore = spec.clientside_function || spec.background || spec.running || spec.weft;
    const lasts = spec.stream || spec.websocket || spec.persistent || spec.dynamic_creator;
    if (doesMore || lasts || triggers.some(({ prop }) => PRESS.test(prop))) return false;
    const targets = outputs.flatMap((output) =>
      this.graph.nodes(output, instance).map((node) => ({ output, node })),
    );
    return (
      targets.length > 0 &&
      targets.every(
        ({ output, node }) => this.#onlyFills(output, node) && !this.#mayReveal(triggers, node),
      )
    );
  }

  /** Whether a callback can change how the node is shown. */
  isRestyled(node: LayoutNode): boolean {
    return this.graph.outputs.find(node).some(({ prop }) => !CONTENT.test(prop));
  }

  /** Whether the same change may open what the node is in, as a click on a row opens its details. */
  #mayReveal(triggers: Request['triggers'], node: LayoutNode): boolean {
    const { inputs, outputs } = this.graph;
    const isTriggered = ({ callback }: Dependency) =>
      triggers.some(({ node, prop }) =>
        inputs.find(node).some((input) => input.callback === callback && input.prop === prop),
      );
    for (let up: LayoutNode | undefined = node; up; up = up.parent)
      if (outputs.find(up).some((one) => !CONTENT.test(one.prop) && isTriggered(one))) return true;
    return false;
  }

  #onlyFills(output: Dependency, node: LayoutNode): boolean {
    const { prop } = output;
    const { namespace, type } = node.component;
    if (!CONTENT.test(prop) || (prop === 'src' && type !== 'Img')) return false;
    // A Store and a Download show nothing.
    if (prop === 'data' && namespace === 'dash_core_components') return false;
    // Several writers of one prop must keep their order.
    if (this.graph.outputs.find(node).some((o) => o !== output && o.prop === prop)) return false;
    const read = this.#read.find(node).map((dependency) => dependency.prop);
    if (prop === 'children') return !read.includes(prop) && !this.#mayHoldWhatIsRead(node);
    // A table works out other props from its rows.
    return read.every((name) => name === 'id' || (prop === 'figure' && POINTED.test(name)));
  }

  #mayHoldWhatIsRead(node: LayoutNode): boolean {
    this.#holders ??= this.#findHolders();
    return this.#holders === 'any' || this.#holders.has(node);
  }

  /** New children could be what a callback of this page lacks, or more matches for its ALL. */
  #findHolders(): Set<LayoutNode> | 'any' {
    const holders = new Set<LayoutNode>();
    for (const callback of this.graph.callbacks) {
      const all: Instance = { callback, binding: undefined, key: '' };
      const { outputs } = callback;
      if (outputs.length && !this.graph.hasOutput(all, () => true)) continue;
      for (const dependency of readBy(callback)) {
        const nodes = this.graph.nodes(dependency, all);
        if (dependency.many || !nodes.length) return 'any';
        for (const { parent } of nodes)
          for (let up = parent; up && !holders.has(up); up = up.parent) holders.add(up);
      }
    }
    return holders;
  }
}

const readBy = ({ inputs, state }: Callback) => [...inputs, ...state];
