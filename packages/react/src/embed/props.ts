import type { HostSettings, ServerSettings } from '@dash-weft/view';
import type { ReactNode } from 'react';
import type { AppDefinition } from '../authoring/typed/define-app';

interface CommonProps extends HostSettings {
  /** Shown until the app is ready. */
  loading?: ReactNode;
  /** Shown if it cannot start. */
  error?: ReactNode | ((error: Error, retry: () => void) => ReactNode);
}

type RemoteProps = ServerSettings & { app?: undefined };
type LocalProps = { app: AppDefinition } & { [Name in keyof ServerSettings]?: undefined };

export type DashProps = CommonProps & (RemoteProps | LocalProps);
