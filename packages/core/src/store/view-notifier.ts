import type { LayoutNode } from '../layout/node';
import type { Tree } from '../layout/tree';

/** Components that keep setting props as they are drawn get this many passes in one go. */
const MAX_PASSES = 25;

/** The one place that tells views of changes, so that one event is one commit. */
export class ViewNotifier {
  /** Hear of every change. Nodes have watchers of their own. */
  readonly listeners = new Set<() => void>();
  #changed = false;
  /** Told of, though the view may have put off drawing them. */
  #told: LayoutNode[] = [];
  /** A catch-up is queued or running. One that queued the next could starve the browser. */
  #isDue = false;

  /** `commit` runs its argument, and draws what that asked for before it returns. */
  constructor(
    private readonly tree: Tree,
    private readonly commit: (tell: () => void) => void,
  ) {}

  get isBehind(): boolean {
    return this.#changed || this.#told.length + this.tree.redelivered.length > 0;
  }

  mark(node?: LayoutNode): void {
    this.#changed = true;
    if (node) this.tree.written.add(node);
  }

  /**
   * Tells the views at once, within the event in hand. A text box needs that to keep its caret. What
   * the view puts off is drawn before the next event, which would otherwise meet the old props.
   */
  tell(): void {
    const nodes = this.#takeWritten();
    if (!this.#isDue) queueMicrotask(() => this.#catchUp());
    this.#isDue = true;
    for (const node of nodes) this.#told.push(node);
    this.#notify(nodes);
  }

  draw(): void {
    for (let pass = 0; pass < MAX_PASSES && this.isBehind; pass++) {
      const nodes = this.#told.splice(0).concat(this.#takeWritten());
      const below = this.tree.redelivered.splice(0);
      this.commit(() => this.#notify(nodes));
      // Their parents have drawn most of these. The rest sit under one that held them back.
      if (below.length) this.commit(() => refresh(below));
    }
  }

  #catchUp(): void {
    try {
      this.draw();
    } finally {
      this.#isDue = false;
    }
  }

  #takeWritten(): LayoutNode[] {
    const nodes = [...this.tree.written];
    this.tree.written.clear();
    return nodes;
  }

  #notify(nodes: LayoutNode[]): void {
    refresh(nodes);
    if (!this.#changed) return;
    this.#changed = false;
    for (const listener of this.listeners) listener();
  }
}

function refresh(nodes: LayoutNode[]): void {
  for (const { watchers } of nodes) if (watchers) for (const watcher of watchers) watcher.refresh();
}
