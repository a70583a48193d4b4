import type {
  AppliedWrite,
  Chain,
  LayoutChange,
  LayoutNode,
  Props,
  Source,
  Write,
} from '@dash-weft/core';
import { secretOf, typeOf } from '@dash-weft/core/components';
import { type Field, isIn, valueIn } from './fields/field';
import { FieldTexts, limitsOf } from './fields/texts';
import type { Owners } from './owners';
import type { Planner } from './planner';
import { isReplayed } from './provenance/action';
import type { Writer } from './provenance/basis';
import type { Recorder } from './provenance/recorder';

/** Takes each write past the owners of state, in order: before the store has it, and after. */
export class Writes {
  constructor(
    private readonly owners: Owners,
    private readonly recorder: Recorder,
    private readonly planner: Planner,
  ) {}

  /** `apply` puts the writes in the store. */
  handle(
    given: readonly Write<Chain>[],
    source: Source,
    apply: (writes: Write<Chain>[]) => LayoutChange,
  ): LayoutChange {
    const { owners, recorder } = this;
    const reviewed = given.map((write) => this.#before(write, source));
    const change = apply(reviewed.map(([write]) => write));
    const writerOf = (i: number) => reviewed[i]?.[1] as Writer;
    // The fields go first, as a callback that writes its own Input changes what its other Outputs depend on.
    if (!owners.fields.isEmpty)
      change.writes.forEach((write, i) => void this.#after(write, writerOf(i)));
    change.writes.forEach((write, i) => void recorder.wrote(write, writerOf(i)));
    return change;
  }

  /** Gives the write to make instead, and who makes it. */
  #before(write: Write<Chain>, source: Source): [Write<Chain>, Writer] {
    const { address, locations, fields, wanted } = this.owners;
    const { node } = write;
    const { is, follow, hasSideEffect } = typeOf(node.component);
    const isAddress = source === 'user' && locations.guards(node);
    if (isAddress) address.catchUp();
    // Weft's own props change with what the component reports, and may be all that a link holds of it.
    const follows = fields.of(node).length > 0 && source !== 'restore' ? follow : undefined;
    let { props } = write;
    if (follows && source === 'user')
      props = { ...props, ...follows(node.props, props, 'component', true) };
    const withProps = () => (props === write.props ? write : { ...write, props });
    const writer = this.recorder.attribute(withProps(), source);
    const isStartUp = () => fields.of(node).some((field) => wanted.isStartUp(field, writer));
    if (follows && source !== 'user' && !isStartUp())
      props = { ...props, ...follows(node.props, props, 'app', !write.traces?.size) };

    if (isAddress) props = locations.screen(node, props);
    else if (writer.by === 'call' && is === 'location')
      props = this.#navigates(node, props, writer);
    else if (writer.by === 'call' && hasSideEffect && isReplayed(writer.action)) props = {};
    for (const field of fields.of(node)) this.#noteOffer(field, props, writer);
    for (const field of fields.of(node)) props = wanted.review(field, props, writer);
    return [withProps(), writer];
  }

  #noteOffer(field: Field, props: Props, writer: Writer): void {
    const { fields } = this.owners;
    const { node, part } = field;
    const { by } = writer;
    if (by !== 'link' && limitsOf(field).some((limit) => limit in props))
      fields.dispatch(field, { type: 'limited' });
    const isOffer = by === 'call' || by === 'component' || by === 'host';
    if (!isOffer || !(part.prop in props) || part.isOwn) return;
    const value = valueIn(field, { ...node.props, ...props });
    fields.dispatch(field, { type: 'offered', value, writer });
  }

  /** A control that leads to another page must not lead there again when the person comes back. */
  #navigates(node: LayoutNode, props: Props, { action, basis }: Writer): Props {
    const { address, fields, timeline } = this.owners;
    const { pathname, href, search: _, hash: __, ...others } = props;
    const isRestored = ({ key }: { key: string }) => fields.get(key)?.setAt === action.serial;
    if (action.kind === 'arrival' && action.isBack && basis.settings.some(isRestored))
      return others;
    const isChosen = ({ chosenBy }: Field) => chosenBy === action;
    const moves = (name: string) => props[name] != null && props[name] !== node.props[name];
    const chosen = basis.settings.flatMap(({ key }) => fields.get(key) ?? []).filter(isChosen);
    const isEcho = action.kind === 'value' || (action.kind === 'click' && chosen.length > 0);
    if (['pathname', 'href', 'search', 'hash'].some(moves)) address.expectMove(isEcho);
    const here = new URL(address.withoutOurs());
    const target = String(moves('pathname') ? pathname : moves('href') ? href : here);
    const path = URL.canParse(target, here) ? new URL(target, here).pathname : '';
    const leaves = path !== here.pathname;
    // A callback that also reads the URL will run again when the person moves on.
    const isOfValues =
      (pathname ?? href) != null && !basis.settings.some(({ is }) => is === 'location');
    for (const one of isOfValues ? chosen : []) fields.dispatch(one, { type: 'navigated', path });
    if (leaves && action.kind === 'value' && action === timeline.current)
      address.bar.retract(action.edit);
    return props;
  }

  #after({ node, props, deliveries, by: chain }: AppliedWrite<Chain>, writer: Writer): void {
    const { engine, fields, wanted } = this.owners;
    this.#follow(node, props, writer, chain);
    // A Patch may have set props of components inside this one.
    for (const [key, names] of deliveries.flatMap(({ trace }) => [...(trace?.written ?? [])])) {
      const inner = engine.tree.ids.byKey.get(key);
      if (!inner) continue;
      const patched = Object.fromEntries([...names].map((name) => [name, inner.props[name]]));
      for (const field of fields.of(inner)) if (isIn(field, patched)) wanted.forget(field);
      this.#follow(inner, patched, writer, chain);
    }
  }

  #follow(node: LayoutNode, props: Props, writer: Writer, chain: Chain | undefined): void {
    const { address, fields, wanted, options } = this.owners;
    const { by, action, isTick } = writer;
    // A text box may turn into one for a password.
    const isHidden = fields.of(node).length > 0 && secretOf(node.component);
    if (isHidden) fields.drop(node);
    if (isHidden || (options.openTabOnly && typeOf(node.component).is === 'tabs'))
      address.bar.changed();
    for (const old of fields.of(node)) {
      if (!isIn(old, props)) continue;
      const linked = wanted.of(old);
      // A grid takes the link's value only later, but that is the field's value from now on.
      const isGiven = linked?.state === 'given';
      const value = isGiven ? linked.value : valueIn(old, node.props);
      const isOutputOnly =
        by === 'call' && !isGiven && this.#isOutputOnly(old, value, writer, props);
      const field = fields.dispatch(old, { type: 'written', value, writer, isOutputOnly });
      if (field.setting === old.setting || by === 'link') continue;
      this.recorder.wroteOwnInput(chain, field.setting);
      if (action.kind === 'arrival' && (linked || !this.planner.isNeeded(field))) continue;
      const edit =
        isTick || field.part.isFleeting || action.kind === 'arrival' ? undefined : action.edit;
      address.bar.changed(edit, edit !== undefined && field.part.history === 'push');
    }
  }

  /** Whether the reader's page would refuse a value that a callback gave. */
  #isOutputOnly(field: Field, value: unknown, { basis }: Writer, written: Props): boolean {
    const { node, part } = field;
    if (part.isOwn) return false;
    // If the app asks for it and there are no steps, its value is all that a link has of the click.
    const isKept = part.isNamed && !this.owners.permits.hasReplay && basis.actions.length > 0;
    const texts = new FieldTexts(field);
    if (texts.isLocked && !isKept) return true;
    const limits = limitsOf(field).filter((limit) => !(limit in written));
    const mayFitLater = this.owners.engine.graph.outputs
      .find(node)
      .some(({ prop }) => limits.includes(prop));
    return !mayFitLater && texts.faultOf(value) !== undefined;
  }
}
