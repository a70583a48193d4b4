import type { Component, DictId, Props } from '@dash-weft/core';
import type { TrackMark } from '@dash-weft/url-state';
import type { Implementation } from '@dash-weft/view';

/** A wildcard in a dict id. */
export const ALL = ['ALL'] as const;
export const MATCH = ['MATCH'] as const;
export const ALLSMALLER = ['ALLSMALLER'] as const;

type Wildcard = typeof ALL | typeof MATCH | typeof ALLSMALLER;
export type IdPattern = Readonly<Record<string, DictId[string] | Wildcard>>;

/** For the type checker alone. */
declare const types: unique symbol;

/**
 * What an Input, a State or an Output points at: props of type `P`. `Many` says that it is a pattern
 * that gives a list. `Needs` is the id that the layout must hold.
 */
export interface Ref<P, Many extends boolean = false, Needs extends string = never> {
  readonly props: { readonly id?: string | IdPattern };
  readonly [types]?: { props: P; many: Many; needs: Needs };
}

/** A component of a layout. `Ids` are the text ids in it and below it. */
export interface Node<Ids extends string = string> {
  readonly type: string;
  readonly [types]?: { ids: Ids };
}

/** A component with an id, which callbacks can point at. */
export interface Handle<P, Id, Below extends string = never> {
  readonly type: string;
  readonly props: { readonly id: Id };
  readonly [types]?: {
    props: P;
    many: false;
    needs: Extract<Id, string>;
    ids: Extract<Id, string> | Below;
  };
}

export type Child = Node | string | number | boolean | null | undefined | readonly Child[];

export type IdsOf<C> =
  C extends Node<infer Ids>
    ? Ids
    : C extends readonly (infer Item)[]
      ? Child extends Item
        ? string
        : IdsOf<Item>
      : never;

export type IsMany<Id> = Id extends string
  ? false
  : [Extract<Id[keyof Id], typeof ALL | typeof ALLSMALLER>] extends [never]
    ? false
    : true;

/** A node as the engine sees it. */
export interface LocalComponent extends Component {
  render: Implementation;
  _weft_track?: TrackMark;
}

export function createNode(
  type: string,
  render: unknown,
  props: Props,
  children: Child[],
): LocalComponent {
  const all = children.length
    ? { ...props, children: children.length === 1 ? children[0] : children }
    : props;
  return { namespace: 'weft', type, props: all, render: render as Implementation };
}

/** Keeps props of a node in the URL, as Python's `track` does. */
export function track<N extends Handle<unknown, string | DictId, string>>(
  node: N,
  options: {
    props?: (N extends Ref<infer P, boolean, string>
      ? (keyof P & string) | `${keyof P & string}.${string}`
      : never)[];
    key?: string;
    history?: 'push' | 'replace';
  } = {},
): N {
  return { ...node, _weft_track: { props: [], ...options } };
}
