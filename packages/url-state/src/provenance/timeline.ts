import type { Origin } from '@dash-weft/core';
import type { Pair } from '../codec/query';
import type { Action, ActionDetails } from './action';
import { type Basis, join, MAX_STEPS, NOTHING, withActions } from './basis';

/** One stay on one page. */
export interface Visit {
  readonly number: number;
  readonly page: string;
  readonly pageBefore: string;
}

/** The page and the tracked values at one time, as a step of a link would give them. */
export interface View {
  readonly page: string;
  readonly visit: Visit;
  readonly pairs: readonly Pair[];
  /** The serials of the action that chose each value, and of the last in which the app may have given it. */
  readonly keys: ReadonlyMap<string, { chosenAt: number; offeredAt: number; hasMoved: boolean }>;
}

/** What a plan reads of the timeline. */
export type Past = Omit<Timeline, 'arrive' | 'begin' | 'keepView' | 'tie' | 'addNeeds'>;

/** The person's actions in order. With `replay`, also what it takes to perform each again. */
export class Timeline {
  /** What the person did before URL state was loaded. */
  unrecorded: readonly Action[] = [];
  #current: Action;
  #visit: Visit = { number: 0, page: '', pageBefore: '' };
  readonly #byOrigin = new WeakMap<Origin, Action>();
  readonly #views = new WeakMap<Action, View>();
  readonly #needs = new WeakMap<Action, { basis: Basis; depth: number }>();
  readonly #unfinished = new WeakSet<Action>();

  /** `takeView` gives a view only with `replay`. */
  constructor(
    isBack: boolean,
    private readonly takeView: () => View | undefined,
  ) {
    this.#current = { kind: 'arrival', serial: 1, isBack, isReplayed: false };
  }

  /** The latest action. What components do by themselves counts as a part of it. */
  get current(): Action {
    return this.#current;
  }

  /** The visit of the last view that was kept. */
  get visit(): Visit {
    return this.#visit;
  }

  arrive(isBack: boolean, isReplayed = false): Action {
    return this.begin({ kind: 'arrival', isBack, isReplayed });
  }

  begin(details: ActionDetails): Action {
    const last = this.#current;
    const goesOn =
      last.kind === 'value' &&
      details.kind === 'value' &&
      last.edit === details.edit &&
      last.key === details.key;
    if (goesOn) this.#unfinished.add(last);
    if (!this.#views.has(last)) this.keepView();
    this.#current = { ...details, serial: last.serial + 1 };
    return this.#current;
  }

  /** Keeps the present values as those of the current action. By default that is done as it ends. */
  keepView(): void {
    const view = this.takeView();
    if (!view) return;
    this.#views.set(this.#current, view);
    this.#visit = view.visit;
  }

  /** Ties a chain of callbacks to an action, unless it has one already. Gives the one that it has. */
  tie(origin: Origin | undefined, action = this.#current): Action {
    if (origin && !this.#byOrigin.has(origin)) this.#byOrigin.set(origin, action);
    return (origin && this.#byOrigin.get(origin)) ?? action;
  }

  isTied(origin: Origin): boolean {
    return this.#byOrigin.has(origin);
  }

  /** Notes what must come before an action. A line that is too long is cut, so memory stays flat. */
  addNeeds(action: Action, basis: Basis): void {
    const earlier = basis.actions.filter(({ serial }) => serial < action.serial);
    if (!earlier.length) return;
    const depths = earlier.map((other) => (this.#needs.get(other)?.depth ?? 0) + 1);
    const depth = Math.max(this.#needs.get(action)?.depth ?? 0, ...depths);
    const added = withActions({ ...basis, settings: [], triggers: [], varies: false }, earlier);
    const needs =
      depth > MAX_STEPS ? { ...NOTHING, overflows: true } : join([this.needsOf(action), added]);
    this.#needs.set(action, { basis: needs, depth });
  }

  needsOf(action: Action): Basis {
    return this.#needs.get(action)?.basis ?? NOTHING;
  }

  viewOf(action: Action): View | undefined {
    return this.#views.get(action);
  }

  /** Whether it was a letter of a word or a part of a drag, and not the last. */
  isUnfinished(action: Action): boolean {
    return this.#unfinished.has(action);
  }
}
