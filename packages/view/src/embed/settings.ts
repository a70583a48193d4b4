import type { Id, Props } from '@dash-weft/core';
import type { HistoryAdapter, UrlStateOptions } from '@dash-weft/url-state';
import type { ComponentType } from 'react';

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

/** Props by id. A dict id goes as JSON with its keys sorted. */
export type PropsById = Record<string, Props>;

export interface PropChange {
  id: Id;
  props: Props;
  /** A component's own doing, a callback's, or a value from the URL or from storage. */
  source: 'user' | 'callback' | 'restore';
}

export interface UrlStateSettings
  extends Omit<UrlStateOptions, 'hasMarks' | 'appKeys' | 'needsWholeValues'> {
  /** Where the URL is kept. By default, the browser's address bar. */
  adapter?: HistoryAdapter;
}

/** What a host gives to any app, and hears from it. */
export interface HostSettings {
  /** First values, which are written again whenever the host gives new ones. */
  props?: PropsById;
  /** Keeps tracked props in the URL. With none, the app leaves the history alone. */
  urlState?: boolean | UrlStateSettings;
  /** Whether people are told of a server that is down or a link that is damaged. */
  notices?: boolean;
  onChange?(change: PropChange): void;
  /** Called once, when the app is first drawn and no callback is pending. */
  onReady?(): void;
  /** Called for a failed start, and for each failed callback. */
  onError?(error: Error): void;
}

/** What a host says of an app on a server. */
export interface ServerSettings {
  /** The page of a Dash server. */
  url: string;
  fetch?: Fetch;
  /** Added to each request. They are read anew each time. */
  headers?: Record<string, string>;
  /** Your own components, by namespace and type. They come before the server's. */
  components?: Record<string, Record<string, ComponentType<never>>>;
  /** Lets the app set the title, and lets its dcc.Location and links use the address bar. */
  ownsPage?: boolean;
  /** Gives the app a document of its own, with its own styles, ids, libraries and React. */
  isolate?: boolean;
  /** The nonce of the host's Content-Security-Policy, for the app's scripts and styles. */
  nonce?: string;
}

export type EmbedSettings = HostSettings & ServerSettings;
