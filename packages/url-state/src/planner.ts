import type { Component } from '@dash-weft/core';
import { withPosition } from './codec/link-keys';
import type { Stage } from './codec/steps';
import type { Field } from './fields/field';
import { FieldTexts, type Spelling } from './fields/texts';
import type { UrlStateOptions } from './options';
import type { Owners } from './owners';
import { decide } from './plan/keys';
import { type LinkPlan, NO_DEPENDENCIES, planLink } from './plan/plan-link';
import type { Snapshot } from './plan/snapshot';
import { findSteps, stagesOf, viewOf } from './plan/steps';
import { Readers } from './provenance/readers';
import type { View } from './provenance/timeline';

export interface PlannerHost extends Owners {
  options: UrlStateOptions;
  wasMissed: Snapshot['wasMissed'];
  waiting(): Snapshot['waiting'];
  unrecorded(): Snapshot['unrecorded'];
  changedCharts(): Snapshot['changedCharts'];
}

/** Takes snapshots of the live page for `planLink`, and keeps what a busy page cannot work out. */
export class Planner {
  #dependencies = NO_DEPENDENCIES;
  /** A large selection is slow to spell, and each request to the server asks for it. */
  readonly #spellings = new WeakMap<Field, { component: Component; spelling: Spelling }>();

  constructor(private readonly host: PlannerHost) {}

  /** Whether the result of a callback may change the link, though it changes no tracked value. */
  get dependsOnResults(): boolean {
    const { permits, fields } = this.host;
    return permits.hasReplay || fields.notable().length > 0 || this.#dependencies.late.length > 0;
  }

  /** The plan for a quiet page. With `all`, it has a decision on each field that is at its default too. */
  plan({ pinned = false, all = false } = {}): LinkPlan {
    const snapshot = this.#snapshot(pinned || all);
    const changedCharts = this.host.changedCharts();
    const plan = planLink({ ...snapshot, changedCharts }, { pinned });
    this.#dependencies = plan.dependencies;
    return plan;
  }

  /** The present values, with the marks and steps of the last plan. */
  planWhileBusy(): LinkPlan {
    return planLink(this.#snapshot(), { dependencies: this.#dependencies });
  }

  /** The present values alone. */
  values(): LinkPlan['values'] {
    return planLink(this.#snapshot(), { dependencies: NO_DEPENDENCIES }).values;
  }

  isNeeded(field: Field): boolean {
    return decide(this.#snapshot(false, []), field, () => undefined).isIn;
  }

  view(): View {
    return viewOf(this.#snapshot());
  }

  stepsInEffect(): Stage[] {
    const snapshot = this.#snapshot();
    return stagesOf(snapshot, findSteps(snapshot).steps).slice(0, -1);
  }

  #snapshot(all = false, some?: Field[]): Snapshot {
    const { engine, options, address, fields, ledger, prefix, permits, present, timeline } =
      this.host;
    const readers = Readers.of(engine.graph);
    return {
      ...{ prefix, present, past: timeline, hasReplay: permits.hasReplay },
      openTabOnly: options.openTabOnly ?? false,
      fields: some ?? (all ? fields.all() : fields.notable()),
      fieldOf: (key) => fields.get(key),
      linkKeyOf: (field) => withPosition(field, () => fields.all()),
      spell: (field) => this.#spell(field),
      isOrdered: ({ node, part }) => readers.isOrdered(node, part.prop),
      wasMissed: this.host.wasMissed,
      entries: ledger.entries,
      get page() {
        return address.page;
      },
      others: options.appKeys?.length ? address.others : [],
      pageOf: (page) => address.pageOf(page),
      waiting: this.host.waiting(),
      unrecorded: this.host.unrecorded(),
      changedCharts: [],
    };
  }

  #spell(field: Field): Spelling {
    const { component } = field.node;
    const kept = this.#spellings.get(field);
    if (kept?.component === component) return kept.spelling;
    const spelling = new FieldTexts(field).write();
    this.#spellings.set(field, { component, spelling });
    return spelling;
  }
}
