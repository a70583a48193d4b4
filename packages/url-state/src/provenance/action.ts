import type { Id, LayoutNode, Props } from '@dash-weft/core';
import { type PropFacts, type TypeFacts, typeOf } from '@dash-weft/core/components';

/** A prop of a component, which may have left the page since. */
export interface Subject {
  readonly id: Id | undefined;
  readonly type: string;
  readonly prop: string;
  readonly is?: TypeFacts['is'];
}

export function subjectOf({ id, component }: LayoutNode, prop: string): Subject {
  return { id, type: component.type, prop, is: typeOf(component).is };
}

/** Why no link may perform a click. */
export type Refusal = 'off' | 'unlisted' | 'unsafe' | 'unreachable';

interface OnProp {
  subject: Subject;
  /** The same for all the actions on one prop. */
  name: string;
  /** The same object for all the actions that Back undoes together, such as the letters of a word. */
  edit: object;
}

export type ActionDetails =
  /** A link was opened, or the history moved. */
  | { kind: 'arrival'; isBack: boolean; isReplayed: boolean }
  /** The person set the tracked prop that has this key. */
  | (OnProp & { kind: 'value'; key: string })
  /** Event props fired. `target` is the component's name in a link, and `caption` the words on it. */
  | (OnProp & {
      kind: 'click';
      events: Props;
      target: string;
      caption?: string;
      isToggle: boolean;
      refusal: Refusal | undefined;
      isReplayed: boolean;
    })
  /** The person changed a prop that is not tracked. It has no `facts` if no file knows it. */
  | (OnProp & { kind: 'edit'; facts: PropFacts | undefined; secret?: string })
  /** A script set a prop, or the browser's storage did. */
  | (OnProp & { kind: 'script' | 'storage' });

/** One thing that the person did, or that reached the page from outside. Later ones have higher serials. */
export type Action = Readonly<ActionDetails & { serial: number }>;

export const bySerial = (a: Action, b: Action) => a.serial - b.serial;

export function onProp(node: LayoutNode, prop: string, edit: object = {}): OnProp {
  return { subject: subjectOf(node, prop), name: `${node.key}.${prop}`, edit };
}

/** Whether it only brings tracked values, so that the keys of a link can stand in for it. */
export function setsValues({ kind }: Action): boolean {
  return kind === 'value' || kind === 'arrival';
}

export function isReplayed(action: Action): boolean {
  return 'isReplayed' in action && action.isReplayed;
}
