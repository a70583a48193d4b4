import type { HistoryAdapter, UrlStateOptions } from '@dash-weft/url-state';
import type { ComponentType, ReactNode } from 'react';
import type { AppDefinition } from '../authoring/typed/define-app';
import type { Host } from './host-props';
import type { Fetch } from './index-page';

export interface UrlStateProp extends UrlStateOptions {
  /** Where the URL is kept. By default, the browser's address bar. */
  adapter?: HistoryAdapter;
}

interface CommonProps extends Host {
  /** Keeps tracked props in the URL. With none, the app leaves the history alone. */
  urlState?: boolean | UrlStateProp;
  /** Shown until the app is ready. */
  loading?: ReactNode;
  /** Shown if it cannot start. */
  error?: ReactNode | ((error: Error, retry: () => void) => ReactNode);
  /** Whether people are told of a server that is down or a link that is damaged. */
  notices?: boolean;
}

interface RemoteProps {
  /** The page of a Dash server. */
  url: string;
  app?: undefined;
  fetch?: Fetch;
  /** Added to each request. They are read anew each time. */
  headers?: Record<string, string>;
  /** Your own components, by namespace and type. They come before the server's. */
  components?: Record<string, Record<string, ComponentType<never>>>;
  /** Lets the app set the title, and lets its dcc.Location and links use the address bar. */
  ownsPage?: boolean;
}

type LocalProps = { app: AppDefinition } & {
  [Name in Exclude<keyof RemoteProps, 'app'>]?: undefined;
};

export type DashProps = CommonProps & (RemoteProps | LocalProps);
