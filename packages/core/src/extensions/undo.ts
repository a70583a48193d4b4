import type { Engine, Extension } from '../engine';
import type { Props } from '../layout/component';
import type { Source } from '../layout/node';
import { beginChain } from '../scheduler/chain';
import type { LayoutChange } from '../store/store';

const MAX_STEPS = 100;

/** The values to put back, by id. */
interface Step {
  key: string;
  props: Props;
}

/** `show_undo_redo`: each edit of a callback's Input is a step. */
export class Undo implements Extension {
  past: Step[] = [];
  future: Step[] = [];

  constructor(private readonly engine: Engine) {}

  wrote({ writes }: LayoutChange, source: Source): void {
    if (source !== 'user' && source !== 'script') return;
    for (const { node, props, previous } of writes) {
      const inputs = Object.keys(props).filter(
        (prop) => this.engine.graph.readers(node, prop).length,
      );
      if (!inputs.length) continue;
      this.past = [...this.past, stepOf(node.key as string, inputs, previous)].slice(-MAX_STEPS);
      this.future = [];
    }
  }

  undo(): void {
    this.#move(this.past, this.future);
  }

  redo(): void {
    this.#move(this.future, this.past);
  }

  /** Steps whose component has left are passed over. */
  #move(from: Step[], to: Step[]): void {
    const { engine } = this;
    for (let step = from.pop(); step; step = from.pop()) {
      const node = engine.tree.ids.byKey.get(step.key);
      if (!node) continue;
      to.push(stepOf(step.key, Object.keys(step.props), node.props));
      engine.write(
        [{ target: node, props: step.props, by: beginChain('history', node) }],
        'history',
      );
      return;
    }
    engine.notifier.mark();
    engine.notifier.tell();
  }
}

function stepOf(key: string, props: string[], values: Props): Step {
  return { key, props: Object.fromEntries(props.map((prop) => [prop, values[prop]])) };
}
