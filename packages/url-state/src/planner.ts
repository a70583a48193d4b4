import { type Component, Readers } from '@dash-weft/core';
import { withPosition } from './codec/link-keys';
import type { Pair } from './codec/query';
import type { Stage } from './codec/steps';
import type { Field } from './fields/field';
import { FieldTexts, type Spelling } from './fields/texts';
import type { Owners } from './owners';
import { decide } from './plan/keys';
import { type LinkPlan, NO_DEPENDENCIES, planLink } from './plan/plan-link';
import type { Snapshot } from './plan/snapshot';
import { stagesOf, viewOf } from './plan/stages';
import { findSteps } from './plan/steps';
import type { View } from './provenance/timeline';

/** Takes snapshots of the live page for `planLink`, and keeps what a busy page cannot work out. */
export class Planner {
  #dependencies = NO_DEPENDENCIES;
  /** A large selection is slow to spell, and each request to the server asks for it. */
  readonly #spellings = new WeakMap<Field, { component: Component; spelling: Spelling }>();

  constructor(
    private readonly owners: Owners,
    private readonly waiting: () => Pair[],
  ) {}

  /** Whether the result of a callback may change the link, though it changes no tracked value. */
  get dependsOnResults(): boolean {
    const { permits, fields } = this.owners;
    return permits.hasReplay || fields.notable().length > 0 || this.#dependencies.late.length > 0;
  }

  /** The plan for a quiet page. With `all`, it has a decision on each field that is at its default too. */
  plan({ pinned = false, all = false } = {}): LinkPlan {
    const { fields, screen } = this.owners;
    const snapshot = this.#snapshot(pinned || all ? fields.all() : undefined);
    const plan = planLink({ ...snapshot, changedCharts: screen.changedCharts() }, { pinned });
    this.#dependencies = plan.dependencies;
    return plan;
  }

  /** Our part of the query. A busy page has the present values, with the marks and steps of the last plan. */
  pairs(isBusy: boolean): Pair[] {
    if (!isBusy) return this.plan().pairs;
    return planLink(this.#snapshot(), { dependencies: this.#dependencies }).pairs;
  }

  /** The present values alone. */
  values(): Pair[] {
    return planLink(this.#snapshot(), { dependencies: NO_DEPENDENCIES }).values;
  }

  /** Whether a link has to name the field. */
  isNeeded(field: Field): boolean {
    return decide(this.#snapshot([]), field, () => undefined).isIn;
  }

  view(): View {
    return viewOf(this.#snapshot());
  }

  /** The steps that the page's present view has come from. */
  stepsInEffect(): Stage[] {
    const snapshot = this.#snapshot();
    return stagesOf(snapshot, findSteps(snapshot).steps).slice(0, -1);
  }

  #snapshot(some = this.owners.fields.notable()): Snapshot {
    const { engine, options, address, fields, ledger, timeline } = this.owners;
    return {
      ...this.owners,
      past: timeline,
      readers: Readers.of(engine.graph),
      fields: some,
      fieldOf: (key) => fields.get(key),
      linkKeyOf: (field) => withPosition(field, () => fields.all(), field.entry.kind === 'click'),
      spell: (field) => this.#spell(field),
      entries: ledger.entries,
      others: options.appKeys?.length ? address.others : [],
      waiting: this.waiting(),
      changedCharts: [],
    };
  }

  #spell(field: Field): Spelling {
    const { component } = field.node;
    const kept = this.#spellings.get(field);
    if (kept?.component === component) return kept.spelling;
    // A layout function may read the key, and the server cannot read a short form.
    const spelling = new FieldTexts(field).write(
      !field.part.isNamed && !this.owners.options.needsWholeValues,
    );
    this.#spellings.set(field, { component, spelling });
    return spelling;
  }
}
