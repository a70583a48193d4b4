import type { Props } from '../layout/component';
import type { LayoutNode } from '../layout/node';
import type { Domain } from './domain';

/**
 * - `value`: a choice that a person makes and can see, such as the value of a dropdown.
 * - `event`: something that happens, such as a click, an edit of a cell, an upload or a tick.
 * - `report`: what the component works out by itself, such as the rows that a table shows.
 * - `content`: what the app gives the component to show. A person does not change it.
 */
export type Role = 'value' | 'event' | 'report' | 'content';

export type Kind =
  /** Events. A `count` goes up by one, and a `detail` says what was clicked. A link can replay both. */
  | 'count'
  | 'detail'
  /** Something opens or closes. A link can replay this too. */
  | 'toggle'
  /** The person changes what the component shows, such as a cell. No link replays it. */
  | 'edit'
  /** The person gives the app something that does not show, such as a file. No link replays it. */
  | 'input'
  | 'tick'
  /** Reports. A `derived` prop follows from what the component shows. */
  | 'derived'
  /** The app gives it, and the component writes it back with details of its own. */
  | 'echo'
  /** Content. A `command` tells the component to do something, and it then resets the prop. */
  | 'command'
  /** A command to add to what the component has. */
  | 'addition';

/** What Weft knows of one prop. */
export interface PropFacts {
  role: Role;
  kind?: Kind;
  /** It changes whenever this other prop does, as `n_clicks_timestamp` does with `n_clicks`. */
  follows?: string;
  /** The values that a person could give it. */
  domain?(props: Props): Domain;
  /** The props that `domain` reads. The first holds the options, if there are any. */
  limits?: readonly string[];
  /** How a link holds it. A `value` is held as it is, unless this says otherwise. */
  link?: LinkForm;
  /** What to call it for a person, as in "your zoom". */
  noun?: string;
  /** The prop to track in order to hold what this one tells of, if that is another. */
  trackedAs?: string;
  /** It only repeats the values of controls, so what a callback draws from it depends on no earlier action. */
  repeatsControls?: boolean;
  /** Whether this new value only tells of the component's own doing, or puts the prop back. */
  effectOf?(value: unknown): 'none' | 'reset' | undefined;
}

/** How a link reads and writes a prop. */
export interface LinkForm {
  /**
   * When `url_state=True` tracks it: always, which is the default; only if a callback reads it; only
   * if the app names it; or never, though older links that hold it still open.
   */
  when?: 'always' | 'read' | 'named' | 'older';
  /** The end of its key, if not the prop's name. */
  name?: string;
  /** The part of the prop that the link holds. Infinity says that no link can hold this value. */
  read?(props: Props): unknown;
  /** The props that give it this value. None if that cannot be done yet. */
  write?(value: unknown, props: Props): Props;
  /** Other props that `read` and `write` use. A callback may deliver them late. */
  uses?: readonly string[];
  /** The component reports this prop as it starts, and takes a value only after that. */
  waitsForReport?: boolean;
  /** As it draws a write, it may report the old value once more, and would then take that instead. */
  lags?: boolean;
  /** The component changes first and reports afterwards, so the prop may not say what it shows. */
  isUncontrolled?: boolean;
  /** The component may report the items of the list in another order. */
  isUnordered?: boolean;
  /** It changes as the pointer moves, so a change never adds an entry to the history. */
  isFleeting?: boolean;
  /** The component has no such prop. Weft keeps it, for a part of the view that is not reported. */
  isOwn?: boolean;
  /** A text that is shorter than the value's JSON. */
  short?: {
    write(value: unknown, props: Props): string | undefined;
    /** Whether a text is in this form. By default, each is that does not begin with `~`. */
    applies?(text: string, props: Props): boolean;
    /** Undefined if the text says nothing of the component as it is now. */
    read(text: string, props: Props): unknown;
  };
}

/** What lies around a component. */
export interface Context {
  /** Whether a callback has this prop of the component as an Input or a State. */
  isRead(prop: string): boolean;
  /** Whether a callback has it as an Output. */
  isWritten?(prop: string): boolean;
  /** Whether a component of this type holds it. */
  isInside(type: string): boolean;
}

/** What Weft knows of one type of component. */
export interface TypeFacts {
  /** A function is for a prop whose meaning depends on the other props, or on the callbacks. */
  props?: Record<string, PropFacts | ((props: Props, context: Context) => PropFacts)>;
  /** The few types that the renderer itself has to work with. */
  is?: 'location' | 'store' | 'timer' | 'chart' | 'tabs' | 'tab' | 'fold';
  /** Of a location: the event on the window by which it hears of a link, if that is not Dash's own. */
  moveEvent?: string;
  /** Of a timer: the milliseconds between its ticks, and how many it has made and has left. */
  ticks?(props: Props): { every: number; made: number; left: number };
  /** Gives Weft's own props to write beside `written`. `isWhole` is false for a Patch. */
  follow?(props: Props, written: Props, by: 'component' | 'app', isWhole: boolean): Props;
  /** Gives the props to draw it with, so that it shows what a link has restored. */
  present?(props: Props): Props;
  /** With no id, a link knows it by a word and by the names of its items. */
  anonymous?: { word: string; items(node: LayoutNode): unknown[] };
  /** It sets its own props as it starts, so a change is the person's only after an event inside it. */
  setsOwnProps?: boolean;
  /** It saves, copies or asks, so no link may start it. */
  hasSideEffect?: boolean;
  /** It holds a password, a file or a hidden value. */
  secret?(props: Props): 'password' | 'file' | 'hidden' | undefined;
  /** Nothing of it is a part of the view, as with a Store or a tooltip. */
  isInvisible?(props: Props): boolean;
  /** It is a dialog or the like that is closed, so nothing in it can be seen. */
  isClosed?(props: Props): boolean;
  /** It is a tab or a section that is not the open one. A person could open it, unless it is disabled. */
  isInactive?(node: LayoutNode): boolean;
  /** It is folded, so only its first child can be seen. */
  isFolded?(props: Props): boolean;
  /** It is a menu. What is in it is not on the screen, but a person can always get at it. */
  isMenu?: boolean;
  /** If it is disabled, then so is all that is in it. */
  disablesChildren?: boolean;
}

/** What Weft knows of one component library. */
export interface Library {
  namespace: string;
  /** Props that mean the same in each type that has them. */
  common?: TypeFacts['props'];
  /** A key may list several types, with spaces between them. */
  types: Record<string, TypeFacts>;
  /** For a framework: the props of the components that it gives these ids, whatever their library. */
  ids?: Record<string, Record<string, PropFacts>>;
}

export const CONTENT: PropFacts = { role: 'content' };
export const COMMAND: PropFacts = { role: 'content', kind: 'command' };
export const ADDITION: PropFacts = { role: 'content', kind: 'addition' };
export const COUNT: PropFacts = { role: 'event', kind: 'count' };
export const DETAIL: PropFacts = { role: 'event', kind: 'detail' };
export const TOGGLE: PropFacts = { role: 'event', kind: 'toggle' };
export const EDIT: PropFacts = { role: 'event', kind: 'edit' };
export const INPUT: PropFacts = { role: 'event', kind: 'input' };
export const DERIVED: PropFacts = { role: 'report', kind: 'derived' };
export const ECHO: PropFacts = { role: 'report', kind: 'echo' };

/** A value. `limits` are the props that `domain` reads, with spaces between them. */
export function value(domain: (props: Props) => Domain, limits = ''): PropFacts {
  return { role: 'value', domain, limits: limits ? limits.split(' ') : [] };
}

export const SWITCH = value(() => ({ kind: 'boolean' }));
export const DATA = value(() => ({ kind: 'any' }));
export const LIST = value(() => ({ kind: 'any', many: 'subset', empty: [[], null] }));

/** A list that a person can change only while the app has switched that feature on. */
export function listIf(isOn: (props: Props) => unknown): PropFacts {
  return value((props) => ({ ...(LIST.domain?.(props) as Domain), isLocked: !isOn(props) }));
}

/** The same facts for several props, whose names have spaces between them. */
export function each<T>(names: string, facts: T): Record<string, T> {
  return Object.fromEntries(names.split(' ').map((name) => [name, facts]));
}

/** Counters such as `n_clicks`, each with the `_timestamp` that older apps read. */
export function timedCounts(names: string): Record<string, PropFacts> {
  return Object.fromEntries(
    names.split(' ').flatMap((name) => [
      [name, COUNT],
      [`${name}_timestamp`, { role: 'event', follows: name }],
    ]),
  );
}

export const always = () => true;
