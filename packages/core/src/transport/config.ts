import type { Component } from '../layout/component';
import type { ChildrenProps } from '../layout/slots';
import type { Feature } from './features';
import type { Payload } from './transport';

/** What a Dash server writes into `#_dash-config`. Older versions lack some of it. */
export interface DashConfig {
  requests_pathname_prefix?: string;
  url_base_pathname?: string | null;
  ui?: boolean;
  props_check?: boolean;
  validate_callbacks?: boolean;
  validation_layout?: unknown;
  show_undo_redo?: boolean;
  suppress_callback_exceptions?: boolean;
  update_title?: string | null;
  children_props?: ChildrenProps;
  serve_locally?: boolean;
  plotlyjs_url?: string;
  dash_version?: string;
  csrf_token_name?: string;
  csrf_header_name?: string;
  end_id?: string;
  hot_reload?: { interval: number; max_retry: number };
  dev_tools?: (Component & { position?: string })[];
  websocket?: {
    enabled: boolean;
    url: string;
    inactivity_timeout?: number;
    heartbeat_interval?: number;
  };
  stream?: { enabled: boolean; mode?: 'stream' | 'poll'; poll_interval?: number };
  weft?: FastConfig;
}

/** What the plugin says of `Weft(fast=…)`. */
export interface FastConfig {
  fast?: Feature[];
  /** The callbacks that are left out, each by its `output`. */
  fastExclude?: string[];
  /** The kinds of call that the server has seen to be quick. */
  fastQuick?: number[];
}

/** The argument of `new DashRenderer(hooks)`. */
export interface Hooks {
  layout_pre?(): void;
  layout_post?(layout: unknown): void;
  request_pre?(payload: Payload): void;
  request_post?(payload: Payload, response: unknown): void;
  request_refresh_jwt?(oldToken: string | null): Promise<string | null> | string | null;
  callback_resolved?(callback: object, result: object): void;
}

/** A script or a style sheet that a reply needs. */
export interface Resource {
  type: string;
  url: string;
}
