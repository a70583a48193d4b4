import {
  type Callback as Compiled,
  type Engine,
  type Extension,
  isComponent,
  type LayoutChange,
  type LayoutNode,
  type Props,
  placed,
  written,
} from '@dash-weft/core';
import { createElement, Fragment, type ReactNode } from 'react';
import type { Callback, Dependency } from '../typed/callback';
import type { LocalTransport } from '../typed/local-transport';
import type { LocalComponent } from '../typed/node';
import {
  type Connector,
  type Instance,
  isInstance,
  type Parts,
  type Port,
  SettingsError,
} from './blueprint';
import { toCallback } from './connect';

type Id = Dependency<string, unknown>['id'];

/** A component whose id is in its namespace. A blueprint's instance also carries its callbacks. */
interface Placed extends LocalComponent {
  isPlaced?: true;
  callbacks?: (transport: LocalTransport) => Compiled[];
}

const Contents = ({ children }: { children?: ReactNode }) =>
  createElement(Fragment, null, children);

/** `year` in the instance `left` is `left.year`. A dict id gets the member `scope`. */
function scopedId(id: Id, scope: string): Id {
  if (!scope) return id;
  return typeof id === 'string' ? `${scope}.${id}` : { ...id, scope };
}

/** Builds blueprints as they enter an app, and gives each instance its namespace. */
export class Placer {
  readonly #built = new WeakMap<Instance, { scope: string; parts: Parts }>();

  constructor(private readonly shared: unknown) {}

  /** `hide` holds the ids that are to be hidden, and whether each has been met. */
  place(value: unknown, scope: string, hide?: Map<string, boolean>): unknown {
    if (Array.isArray(value)) return value.map((item) => this.place(item, scope, hide));
    if (isInstance(value))
      return this.#placeInstance(value, scope, hide?.has(value.id) && hide.set(value.id, true));
    if (!isComponent(value) || (value as Placed).isPlaced) return value;
    const node = { ...value, isPlaced: true } as Placed;
    const props: Props = { ...value.props };
    const { id, htmlFor, children } = props;
    node.props = props;
    if (id) props.id = scopedId(id as Id, scope);
    if (typeof htmlFor === 'string') props.htmlFor = scopedId(htmlFor, scope);
    if (children) props.children = this.place(children, scope, hide);
    const mark = node._weft_track;
    if (mark?.key) node._weft_track = { ...mark, key: scopedId(mark.key, scope) as string };
    const own = [id, htmlFor].find((name) => hide?.has(name as string));
    if (own) {
      hide?.set(own as string, true);
      node.render = hidden(node);
    }
    return node;
  }

  compile(
    callbacks: readonly (Callback | Connector)[],
    scope: string,
    transport: LocalTransport,
    hide?: Map<string, boolean>,
  ): Compiled[] {
    const result = (value: unknown) => this.place(value, scope, hide);
    return callbacks.map((callback) =>
      'ports' in callback
        ? transport.compile(
            toCallback(
              callback,
              callback.ports.map((port) => this.resolve(port)),
            ),
            { id: (id) => id, result },
          )
        : transport.compile(callback, { id: (id) => scopedId(id, scope), result }),
    );
  }

  /** Adds and removes the callbacks of instances as they come and go. */
  follow(engine: Engine, transport: () => LocalTransport): Extension {
    const owned = new Map<LayoutNode, { source: Placed['callbacks']; callbacks: Compiled[] }>();
    return {
      middleware: () => (next) => (action) => {
        const result = next(action);
        if (!written.match(action) && !placed.match(action)) return result;
        const { entered, left } = result as LayoutChange;
        const gone = new Set<Compiled>();
        const come: Compiled[] = [];
        for (const node of [...left, ...entered]) {
          const source = node.alive ? (node.component as Placed).callbacks : undefined;
          const before = owned.get(node);
          if (before?.source === source) continue;
          for (const callback of before?.callbacks ?? []) gone.add(callback);
          const callbacks = source?.(transport()) ?? [];
          come.push(...callbacks);
          if (source) owned.set(node, { source, callbacks });
          else owned.delete(node);
        }
        if (gone.size || come.length) {
          engine.setCallbacks([
            ...engine.graph.callbacks.filter((callback) => !gone.has(callback)),
            ...come,
          ]);
        }
        return result;
      },
    };
  }

  resolve({ instance, name }: Port): Dependency<'Input', unknown, string> {
    const entry = this.#built.get(instance);
    if (!entry) throw new Error(`A connector names "${instance.id}", which is not in the layout.`);
    const ports = entry.parts.ports ?? {};
    const port = Object.hasOwn(ports, name) ? ports[name] : undefined;
    if (port) return { ...port, id: scopedId(port.id, entry.scope) };
    throw new Error(
      `${instance.type} "${instance.id}" has no port "${name}". It has: ${Object.keys(ports).join(', ') || 'none'}.`,
    );
  }

  #placeInstance(instance: Instance, outer: string, isHidden: unknown): Placed {
    const scope = scopedId(instance.id, outer) as string;
    const { hide: hiddenIds = [], connect = [] } = instance.settings;
    const parts = instance.build(this.shared);
    const hide = new Map(hiddenIds.map((id) => [id, false]));
    const children = this.place(parts.layout, scope, hide);
    const unmet = hiddenIds.findIndex((id) => !hide.get(id));
    if (unmet >= 0) {
      const error = new SettingsError(
        `${instance.type} "${instance.id}" has no "${hiddenIds[unmet]}" to hide.`,
        ['hide', unmet],
      );
      throw Object.assign(error, { instance });
    }
    this.#built.set(instance, { scope, parts });
    const all = [...(parts.callbacks ?? []), ...connect];
    return {
      namespace: 'weft',
      type: instance.type,
      props: { id: scope, children },
      render: isHidden ? () => null : Contents,
      isPlaced: true,
      callbacks: (transport) => this.compile(all, scope, transport, hide),
    };
  }
}

/** It shows nothing, and is tracked and persisted as before. */
function hidden({ render }: LocalComponent): LocalComponent['render'] {
  return Object.assign(() => null, { dashPersistence: render.dashPersistence });
}
