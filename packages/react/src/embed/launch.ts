import { type EmbedSettings, HostExtension, handleOf, urlStateOf } from '@dash-weft/view';
import type { AppDefinition } from '../authoring/typed/define-app';
import type { DashProps } from './props';
import type { Stage } from './stage';

interface Launch extends Stage {
  latest(): DashProps;
}

export function launch(options: Launch): void {
  const { latest, signal, show } = options;
  const { url, app } = latest();
  const failed = (error: Error) => {
    if (signal.aborted) return;
    show({ error });
    latest().onError?.(error);
  };
  if (app) launchLocal(app, options).catch(failed);
  else if (typeof url !== 'string') failed(new Error('<Dash> needs either `url` or `app`.'));
  else {
    const settings = () => latest() as EmbedSettings;
    // An app with no server never loads the code for one.
    import('./launch-remote')
      .then(({ launchRemote }) => launchRemote({ ...options, settings, failed }))
      .catch(failed);
  }
}

async function launchLocal(definition: AppDefinition, options: Launch): Promise<void> {
  const { latest, signal, show } = options;
  let host: HostExtension | undefined;
  await definition.launch(
    {
      notices: latest().notices,
      urlState: urlStateOf(latest(), signal),
      extensions(engine) {
        host = new HostExtension(engine, latest);
        return [host];
      },
    },
    signal,
    (app) =>
      show({ inline: { app }, running: { handle: handleOf(app), update: () => host?.update() } }),
  );
}
