import type { Component, ComponentStatics, LayoutNode, Props, Selector } from '@dash-weft/core';
import type { HistoryAdapter } from './address/address-bar';
import type { LinkStore } from './codec/pack';
import type { Subject } from './provenance/action';
import type { Writer } from './provenance/basis';

export type HistoryMode = 'replace' | 'push';

export interface UrlStateOptions {
  /** True tracks each prop that a person sets in order to look. */
  track?: boolean | readonly Selector[];
  exclude?: readonly Selector[];
  history?: HistoryMode;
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
  /** From the Python plugin: `link_state` reads a prop that has a short form, and it knows none of those. */
  needsWholeValues?: boolean;
}

export interface UrlStateEnvironment {
  history: HistoryAdapter;
  store?: LinkStore;
  /** Whether dcc.Location reads the URL that `history` writes. */
  sharesUrl: boolean;
  statics(component: Component): ComponentStatics | undefined;
  /** Whether the developer is warned of what cannot work. */
  debug: boolean;
}

/** All that only a browser knows. This package has no DOM, so `view` provides it. */
export interface Screen {
  /** The page was loaded by Back or Forward. */
  isBack: boolean;
  /** Times are those of `performance.now()`. */
  gestures: {
    hasActedSince(time: number): boolean;
    hasActedOn(node: LayoutNode, time: number): boolean;
    /** The same object for all the writes of one edit: its keystrokes, its drag, both ends of a range. */
    editOf(node: LayoutNode, props: Props): object;
  };
  /** `watch` ties the timers that are set from now on to a clientside call, until `stop`. */
  timers: { running?: Writer; dueAt: number; watch(call: Writer): void; stop(): void };
  shows(node: LayoutNode): boolean;
  /** The charts that the person has changed in a way that no prop reports. */
  changedCharts(): Subject[];
  /** Tells components that a step of a link has changed the URL. */
  announceMove(): void;
}
