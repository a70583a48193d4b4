export type { Cause } from '@dash-weft/core';
export type { Gap, HistoryAdapter } from '@dash-weft/url-state';
export type { DashHandle, PropChange } from '@dash-weft/view';
export { memoryHistory } from '@dash-weft/view';
export {
  type Blueprint,
  type BuildContext,
  blueprint,
  type Connector,
  type Instance,
} from './authoring/blueprints/blueprint';
export { connect, sync } from './authoring/blueprints/connect';
export {
  type Callback,
  callback,
  Event,
  Input,
  no_update,
  Output,
  Part,
  PreventUpdate,
  Previous,
  State,
  Submit,
  Trigger,
} from './authoring/typed/callback';
export { component, type Factory } from './authoring/typed/component';
export { type AppDefinition, defineApp } from './authoring/typed/define-app';
export { html, store } from './authoring/typed/html';
export {
  ALL,
  ALLSMALLER,
  type Child,
  type Handle,
  MATCH,
  type Node,
  track,
} from './authoring/typed/node';
export { Dash } from './dash';
export type { DashProps } from './embed/props';
