import type { DictId, Props } from '@dash-weft/core';
import { useDashContext } from '@dash-weft/view';
import { type ComponentType, createElement, type ReactElement } from 'react';
import {
  type Child,
  createNode,
  type Handle,
  type IdPattern,
  type IdsOf,
  type IsMany,
  type Node,
  type Ref,
} from './node';

/** The props that were given are known to be there. */
type Given<P, K> = P & Required<Pick<P, K & keyof P>>;

/** Makes nodes of one kind. `Own` are props that it has from the start. */
export interface Factory<P, Own = never> {
  // One signature, as a fault in a call with overloads is reported against the wrong one.
  <
    const Id extends string | DictId = never,
    K extends PropertyKey = never,
    C extends Child[] = Child[],
  >(
    props: P & { id?: Id } & { [Name in K & keyof (P & { id: Id })]?: unknown },
    ...children: C
  ): 'id' extends K
    ? Handle<Given<P, K | Own> & { children: Child }, Id, IdsOf<C[number]>>
    : Node<IdsOf<C[number]>>;
  /** Points at nodes that a callback adds later: by id, or by a pattern with ALL or MATCH. */
  ref<const Id extends string | IdPattern>(
    id: Id,
  ): Ref<Given<P, Own> & { children: Child }, IsMany<Id>>;
}

type Changes<P> = Partial<P> | ((props: P) => Partial<P>);

type Handlers<P, All> = {
  [Name in keyof P as NonNullable<P[Name]> extends (...args: never[]) => unknown
    ? Name
    : never]?: NonNullable<P[Name]> extends (...args: infer Args) => unknown
    ? (...args: Args) => Changes<All>
    : never;
};

export interface Adapter<P, Own, On, Loading> {
  /** Turns the arguments of each handler into new props: `onChange: (value) => ({ value })`. */
  on?: On & Handlers<P, P & Own>;
  /** Props for callbacks that the component itself does not take, with their first values. */
  own?: Own;
  /** A prop that is to be true while a callback is working out one of the node's Outputs. */
  loading?: Loading;
  /** The props that are the person's, for `urlState` and `persistence`. By default, `value`. */
  tracked?: (keyof (P & Own) & string)[];
  /** Its name in errors. */
  name?: string;
}

/** Makes any React component into a kind of node. */
export function component<
  P extends object,
  Own extends object = object,
  On = object,
  Loading extends keyof P = never,
>(
  Inner: ComponentType<P> | string,
  adapter: Adapter<P, Own, On, Loading> = {},
): Factory<Omit<P, keyof On | Loading | 'id' | 'children'> & Partial<Own>, keyof Own> {
  const { on = {}, own = {}, loading, tracked } = adapter;
  const handlers = Object.entries(on) as [string, (...args: unknown[]) => Changes<Props>][];
  const name =
    adapter.name ??
    (typeof Inner === 'string' ? Inner : Inner.displayName || Inner.name || 'Component');

  function Adapted({
    setProps,
    persistence: _,
    ...props
  }: Props & { setProps(props: Props): void }): ReactElement {
    const { isLoading } = useDashContext();
    const passed: Props = { ...props };
    for (const prop in own) delete passed[prop];
    if (loading)
      passed[loading as string] = isLoading?.() || (typeof Inner === 'string' ? undefined : false);
    for (const [event, convert] of handlers) {
      passed[event] = (...args: unknown[]) => {
        const changes = convert(...args);
        setProps(typeof changes === 'function' ? changes(props) : changes);
      };
    }
    return createElement(Inner as ComponentType<Props>, passed);
  }
  Adapted.dashPersistence = {
    persisted_props: tracked ?? (handlers.length ? ['value'] : []),
    persistence_type: 'local',
  };

  const make = (props: Props, ...children: Child[]) =>
    createNode(name, Adapted, { ...own, ...props }, children);
  return Object.assign(make, { ref: (id: unknown) => ({ props: { id } }) }) as never;
}
