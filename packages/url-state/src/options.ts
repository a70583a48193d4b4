import type { Component, ComponentStatics } from '@dash-weft/core';
import type { HistoryAdapter } from './address/history';
import type { LinkStore } from './codec/pack';
import type { SelectionOptions, Selector } from './fields/selection';

export interface UrlStateOptions extends SelectionOptions {
  /** Leaves out the keys of controls in tabs that are not open. */
  openTabOnly?: boolean;
  /** Goes before each key, for several apps on one page. */
  prefix?: string;
  /** The buttons that a link may click: all of them, or these ids and patterns. */
  replay?: boolean | readonly Selector[];
  /** From the Python plugin: the server has called `track`, so a layout may have its marks. */
  hasMarks?: boolean;
  /** From the Python plugin: the keys that the layout functions of pages take by name. */
  appKeys?: readonly string[];
}

export interface UrlStateEnvironment {
  history: HistoryAdapter;
  store?: LinkStore;
  /** Whether dcc.Location reads the URL that `history` writes. */
  sharesUrl: boolean;
  /** Where the person's events can be heard. */
  events?: EventTarget;
  statics(component: Component): ComponentStatics | undefined;
  /** Whether the developer is warned of what cannot work. */
  debug: boolean;
}
