import { type LayoutNode, type Props, Readers } from '@dash-weft/core';
import { factsOf, secretOf, typeOf } from '@dash-weft/core/components';
import type { Owners } from '../owners';
import { type Action, onProp } from './action';

/**
 * What the person may have done before URL state was loaded, going by the props that components
 * have set. What came of it is not known, so each is a gap.
 */
export function unrecordedActions(
  changes: ReadonlyMap<LayoutNode, Props>,
  { engine, fields }: Owners,
): Action[] {
  return [...changes].flatMap(([node, props]) => {
    const { isInvisible, setsOwnProps } = typeOf(node.component);
    if (!node.alive || isInvisible?.(node.props)) return [];
    for (const field of fields.of(node))
      if (field.part.prop in props) fields.dispatch(field, { type: 'echoed' });
    return Object.keys(props).flatMap((prop): Action | never[] => {
      const facts = factsOf(node.component, prop);
      const { role, kind } = facts ?? {};
      const isRead = Readers.of(engine.graph).reading(node, prop).length > 0;
      const subject = { serial: 0, ...onProp(node, prop) };
      const click = { events: {}, target: '', isToggle: false, isReplayed: false };
      if ((kind === 'count' || kind === 'detail') && isRead)
        return { ...subject, ...click, kind: 'click', refusal: 'off' };
      const isChoice = role === 'value' ? !setsOwnProps : isRead && role !== 'report' && !!kind;
      if (!isChoice || fields.tracks(node, prop)) return [];
      return { ...subject, kind: 'edit', facts, secret: secretOf(node.component) };
    });
  });
}
