export type { Cause } from '@dash-weft/core';
export { type HistoryAdapter, memoryHistory } from '@dash-weft/url-state';
export {
  type Blueprint,
  type BuildContext,
  blueprint,
  type Instance,
} from './blueprints/blueprint';
export { type Connector, connect, sync } from './blueprints/connect';
export { Dash } from './dash-component';
export type { DashHandle } from './embed/handle';
export type { PropChange } from './embed/host-props';
export type { DashProps } from './embed/props';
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
} from './typed/callback';
export { component, type Factory } from './typed/component';
export { type AppDefinition, defineApp } from './typed/define-app';
export { html, store } from './typed/html';
export { ALL, ALLSMALLER, type Child, type Handle, MATCH, type Node, track } from './typed/node';
