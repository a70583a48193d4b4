import type { Chain } from '@dash-weft/core';
import { typeOf } from '@dash-weft/core/components';
import { equals } from 'ramda';
import type { Way } from '../address/address';
import { type Pair, pairOf } from '../codec/query';
import { isSameValue, readSteps, type Stage } from '../codec/steps';
import type { Turnover } from '../fields/fields';
import type { Owners } from '../owners';
import type { Action } from '../provenance/action';
import { MAX_STEPS } from '../provenance/basis';
import { Click, PATIENCE_MS, REPORT_MS } from './click';
import { LinkValues } from './values';

/**
 * A link is opened stage by stage: one for each of its steps, and a last one for its own values.
 * Each time that the page is quiet, the present phase does one thing, and its answer picks the next.
 */
const PHASES = {
  /** The first layout has not come. An engine with no layout is quiet too. */
  drawing: { wait: 'drawing', done: 'giving' },
  /** The stage's values go in: as their components enter, and then those that had to wait. */
  giving: { wait: 'giving', acted: 'giving', done: 'refusing' },
  /** What a person could still not give is refused, and its field goes back to its default. */
  refusing: { acted: 'giving', done: 'clicking' },
  /** If the stage has a click, that waits for its component. */
  clicking: { wait: 'clicking', acted: 'giving', done: 'advancing' },
  /** The next stage begins, if there is one. */
  advancing: { acted: 'giving', done: 'open' },
  /** A component that enters later may still find its key, which leads back to `giving`. */
  open: {},
} as const;

type Phase = keyof typeof PHASES;
/** It must wait for something, it has started something, or it has nothing left to do. */
type Answer = 'wait' | 'acted' | 'done';

/** The opening of one link at a time. */
export class Restore {
  readonly values: LinkValues;
  #phase: Phase = 'drawing';
  /** The stages that are still to begin. Undefined if the link has no steps, or they are done. */
  #stages: (Stage & { url: string })[] | undefined;
  #click: Click | undefined;
  /** The keys that only the link's steps show to be ours. */
  #keysOfSteps: string[] = [];
  /** When the present stage began or clicked, and when the present phase began. */
  #actedAt = 0;
  #phaseAt = 0;
  #alarm: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly owners: Owners,
    private readonly stepsInEffect: () => Stage[],
  ) {
    this.values = new LinkValues(owners, () => this.#beginLater());
    owners.engine.signal.addEventListener('abort', () => clearTimeout(this.#alarm));
  }

  /** While this is so, the address bar is not written. */
  get isPerformingSteps(): boolean {
    return this.#stages !== undefined;
  }

  /** The page was opened at a URL with these keys, or has moved to one. */
  arrive(pairs: readonly Pair[], way: Way, isSamePage: boolean): void {
    const { engine, messages } = this.owners;
    const isFirst = this.#phase === 'drawing';
    messages.forgetRefusals();
    this.#click = this.#stages = undefined;
    this.#actedAt = performance.now();
    const plain = pairs.filter(({ key }) => !this.owners.address.isStep(key));
    this.values.arrive(plain, way, isSamePage);
    this.#stages = plain.length < pairs.length ? this.#stagesOf(pairs, isFirst) : undefined;
    if (isFirst && this.#stages) this.#advance();
    if (!isFirst) this.#phase = 'giving';
    engine.wake();
  }

  entered(turnover: Turnover, chain: Chain): void {
    const { address } = this.owners;
    this.values.entered(turnover, chain);
    const isOfSteps = turnover.entered.some(({ field }) => this.#keysOfSteps.includes(field.key));
    if (isOfSteps || this.#click?.node) address.recognise();
    if (address.isRecognised) for (const key of this.#keysOfSteps.splice(0)) address.claim(key);
    if (this.#phase === 'drawing' || (this.#phase === 'open' && turnover.entered.length)) {
      this.#phase = 'giving';
      this.#actedAt = performance.now();
    }
  }

  /** The page is quiet. Gives whether the link is still being opened. */
  idle(): boolean {
    // A grid may report, and so become ready for its values, at any time.
    if (this.#phase === 'open') this.#phase = 'giving';
    while (this.#phase !== 'open') {
      const answer = this.#run(this.#phase);
      const next: Phase = (PHASES[this.#phase] as Record<Answer, Phase>)[answer];
      if (next !== this.#phase) this.#phaseAt = performance.now();
      this.#phase = next;
      if (answer === 'acted') this.owners.engine.wake();
      if (answer !== 'done') return true;
    }
    return false;
  }

  #run(phase: Exclude<Phase, 'open'>): Answer {
    switch (phase) {
      case 'drawing':
        return 'wait';
      case 'giving':
        if (this.#isTimerDue()) return this.#wait();
        return this.values.next() ? 'acted' : 'done';
      case 'refusing':
        return this.values.settle() ? 'acted' : 'done';
      case 'clicking':
        return this.#tryClick();
      case 'advancing':
        return this.#advance();
    }
  }

  /** Whether a dcc.Interval or a script is about to fill in a part of the page, which the rest may need. */
  #isTimerDue(): boolean {
    const now = performance.now();
    const hasMore =
      this.isPerformingSteps ||
      this.owners.wanted.hasUnsettled ||
      this.values.arrival.late.length > 0;
    if (!hasMore || now - this.#actedAt > PATIENCE_MS) return false;
    if (now <= this.owners.screen.timers.dueAt) return true;
    for (const { component, watchers } of this.owners.engine.tree.ids.byKey.values()) {
      const { every = 0, made, left = 0 } = typeOf(component).ticks?.(component.props) ?? {};
      const isSoon = left > 0 && every * (made ? left : 1) < PATIENCE_MS;
      if (isSoon && watchers?.length) return true;
    }
    return false;
  }

  #wait(): Answer {
    clearTimeout(this.#alarm);
    this.#alarm = setTimeout(() => this.owners.engine.wake(), REPORT_MS / 3);
    return 'wait';
  }

  #tryClick(): Answer {
    const click = this.#click;
    const verdict = click?.check(performance.now() - this.#phaseAt);
    if (!click || !verdict) return 'done';
    if (verdict === 'wait') return this.#wait();
    this.#click = undefined;
    if (verdict !== 'ready') {
      this.#tell(verdict.fault);
      this.#stages = this.#stages?.slice(-1);
      return 'done';
    }
    this.owners.address.recognise();
    // The step's values are not for the components that the click brings.
    this.values.arrival.drop();
    this.#actedAt = performance.now();
    click.perform();
    return 'acted';
  }

  #advance(): Answer {
    const { address, timeline, prefix } = this.owners;
    const stage = this.#stages?.shift();
    if (!stage) {
      for (const key of this.#stages ? this.values.arrival.keys : [])
        if (address.isOurs(key)) this.owners.messages.refuse(key, 'the page has no such control');
      this.#stages = undefined;
      return 'done';
    }
    timeline.arrive(false, true);
    const marks = stage.set.map((key) => pairOf(`${prefix}_set`, key));
    this.#click = stage.events.length ? new Click(this.owners, stage.events) : undefined;
    this.#actedAt = performance.now();
    address.showStage(stage.url, (isSamePage) =>
      this.values.arrive([...stage.pairs, ...marks], 'step', isSamePage),
    );
    return 'acted';
  }

  /** The stages that are to be performed, the link's own being the last. None if no step is. */
  #stagesOf(pairs: readonly Pair[], isFirst: boolean) {
    const { address, permits, prefix } = this.owners;
    try {
      const { steps, last } = readSteps(pairs, prefix, MAX_STEPS);
      if (!permits.hasReplay) throw new Error('this app does not let a link click its buttons');
      const final = new Set(last.pairs);
      this.#keysOfSteps = steps.flatMap((step) => {
        const own = new Set(step.pairs);
        return [...own, ...final]
          .filter((one) => own.has(one) !== final.has(one))
          .map(({ key }) => key);
      });
      // After Back or Forward, most of the page is still there, and what made it must not run again.
      const inEffect = isFirst ? [] : this.stepsInEffect();
      const toDo = steps.filter((step) => {
        const at = inEffect.findIndex((other) => isSameStep(other, step));
        return at < 0 || !inEffect.splice(at, 1);
      });
      const stages = [...toDo, last].map((stage) => ({ ...stage, url: address.urlOf(stage.page) }));
      return toDo.length ? stages : undefined;
    } catch (error) {
      this.#tell((error as Error).message);
      return undefined;
    }
  }

  #beginLater(): Action {
    const { timeline } = this.owners;
    const { current } = timeline;
    const isBack = current.kind === 'arrival' && current.isBack;
    this.#actedAt = performance.now();
    return timeline.arrive(isBack, this.isPerformingSteps);
  }

  #tell(fault: string): void {
    this.owners.messages.notice(
      `The clicks in this link were not repeated, so the view may differ: ${fault}.`,
    );
  }
}

/** Clicks are the same if their counts are. Any other step is known by its values. */
function isSameStep(a: Stage, b: Stage): boolean {
  if (a.events.length) return equals(a.events, b.events);
  const hasSameValues = a.pairs.every(({ key }) => isSameValue(a.pairs, b.pairs, key));
  return !b.events.length && a.page === b.page && hasSameValues;
}
