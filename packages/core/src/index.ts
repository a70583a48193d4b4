export { Engine, type EngineOptions, type Extension } from './engine';
export { Outage } from './extensions/outage';
export { type KeyStore, persistence } from './extensions/persistence';
export { Undo } from './extensions/undo';
export { type ComponentStatics, type UserProp, userProps } from './extensions/user-props';
export {
  type Callback,
  type Dependency,
  describeCallback,
  describeDependency,
  type Instance,
  namesWith,
  type Target,
} from './graph/callback';
export { BUS, type ControlSpec, SUBMIT } from './graph/control';
export { type Firing, onChange } from './graph/firing';
export { Graph } from './graph/graph';
export { parseCallback, parseCallbacks, parseTarget } from './graph/parse';
export { contextOf, ownOutputOf, Readers, waitsForClick } from './graph/readers';
export { type Rules, rulesOf, type Selector } from './graph/selector';
export type { DependencySpec } from './graph/spec';
export { TargetTable } from './graph/target-table';
export type { AppliedWrite, Write } from './layout/change';
export {
  type Component,
  type DictId,
  type Id,
  isComponent,
  isRecord,
  type Path,
  type Props,
  preview,
} from './layout/component';
export { Draft, readPath, readStep } from './layout/draft';
export { idKey, keyOf, parseId, splitPropKey } from './layout/ids';
export type { LayoutNode, Redraw, Source, Watcher } from './layout/node';
export {
  applyPatch,
  isPatch,
  type Patch,
  type PatchOperation,
  placesAssigned,
} from './layout/patch';
export { inPageOrder, isWithin } from './layout/position';
export { Tree } from './layout/tree';
export { beginChain, branchChain, type Chain, type Origin } from './scheduler/chain';
export { buildPayload } from './scheduler/payload';
export { type Note, type Request, triggerKeys } from './scheduler/request';
export type { Outcome } from './scheduler/runner';
export { dismissed, noticed, placed, written } from './store/actions';
export type { Notice } from './store/notice';
export { type Problem, problemFrom, type StoredProblem } from './store/problems';
export type { State } from './store/state';
export type { LayoutChange, LayoutMiddleware } from './store/store';
export { argumentsOf, type Clientside, type Scripts, spreadResult } from './transport/clientside';
export type { DashConfig, FastConfig, Hooks, Resource } from './transport/config';
export { ControlTransport } from './transport/control-transport';
export { DashTransport } from './transport/dash-transport';
export { failure, isFailure } from './transport/failure';
export { commonEnds } from './transport/fast/common-ends';
export { followsFromValues } from './transport/fast/may-run-ahead';
export { defaultHeaders, Server } from './transport/server';
export { shareDownlink } from './transport/shared-downlink';
export { sleep } from './transport/sleep';
export type { Argument, Call, Cause, Payload, Transport, Updates } from './transport/transport';
export { fromResponse } from './transport/transport';
