import { App, type AppOptions, loadControl } from '@dash-weft/view';
import type { Connector } from '../blueprints/blueprint';
import { Placer } from '../blueprints/placer';
import type { Callback } from './callback';
import { LocalTransport } from './local-transport';
import type { Child, IdsOf, LocalComponent } from './node';

/** The host's bundler writes in the value, as it does for React. */
declare const process: { env: { NODE_ENV?: string } };

/** An app with no server. Show it with `<Dash app={…} />`. */
export interface AppDefinition {
  /** @internal */
  launch(
    options: Pick<AppOptions, 'urlState' | 'notices' | 'extensions'>,
    signal: AbortSignal,
    show: (app: App) => void,
  ): Promise<void>;
  readonly isWeftApp: true;
}

export function defineApp<const Layout extends Child>(definition: {
  layout: Layout;
  /** Each node that they point at must be in the layout, or be named with `.ref()`. */
  callbacks?: readonly (Callback<NoInfer<IdsOf<Layout>>> | Connector)[];
  /** Data and functions that every blueprint is handed. */
  shared?: unknown;
  /** As in Dash: ids that are not in the layout yet are not reported in development. */
  suppress_callback_exceptions?: boolean;
}): AppDefinition {
  const { layout, callbacks = [], shared } = definition;
  return {
    isWeftApp: true,
    async launch(options, signal, show) {
      const placer = new Placer(shared);
      let transport!: LocalTransport;
      const app = new App({
        ...options,
        resolve: (component) => (component as LocalComponent).render,
        transport: (engine) => {
          transport = new LocalTransport(engine);
          return transport;
        },
        extensions: (engine) => [
          ...(options.extensions?.(engine) ?? []),
          placer.follow(engine, () => transport),
        ],
      });
      signal.addEventListener('abort', () => app.engine.stop());
      if (process.env.NODE_ENV !== 'production') {
        const { Checks } = await import('./checks');
        const expectsLateIds = definition.suppress_callback_exceptions ?? false;
        app.engine.extensions.push(new Checks(app.engine, expectsLateIds));
      }
      await loadControl(app);
      await app.urlState?.open();
      const placed = placer.place([layout].flat(), '');
      show(app);
      await app.start(placed, placer.compile(callbacks, '', transport));
    },
  };
}
