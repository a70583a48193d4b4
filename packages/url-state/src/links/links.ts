import type { Chain, Engine, LayoutNode, Props } from '@dash-weft/core';
import type { Address, Way } from '../address/address';
import type { Pair } from '../codec/query';
import type { Field } from '../fields/field';
import type { Fields, Turnover } from '../fields/fields';
import type { Messages } from '../messages';
import type { UrlStateOptions } from '../options';
import type { Recorder } from '../record/recorder';
import type { Writer } from '../record/writer';
import { ChartControls } from './chart-controls';
import { Charts, isGraph } from './charts';
import { Faults } from './faults';
import type { Gap } from './gaps/gap';
import { gapsOf } from './gaps/gaps';
import { warningOf } from './gaps/warning';
import { LinkedValues } from './linked';
import { Linker, NO_MARKS } from './linker';
import { Replay } from './replay/replay';
import { Restorer } from './restorer';
import { Scroll } from './scroll';
import { basesShown } from './shown';

export interface LinksHost {
  engine: Engine;
  options: UrlStateOptions;
  address: Address;
  fields: Fields;
  recorder: Recorder;
  messages: Messages;
  /** Where dcc.Location hears of a move, if the app has the page's URL to itself. */
  page: EventTarget | undefined;
}

/** Reads and writes links. It is loaded when the URL has keys, or else when the person first stirs. */
export class Links {
  readonly #faults = new Faults((text) => this.host.messages.notice(text));
  readonly scroll: Scroll;
  readonly #charts = new Charts();
  readonly #values: LinkedValues;
  readonly #restorer: Restorer;
  readonly #chartControls: ChartControls;
  readonly #linker: Linker;
  readonly #replay: Replay;
  /** As they were when the page was last quiet. While callbacks run, results lag behind values. */
  #marks = NO_MARKS;
  /** An engine with no layout is idle too, which must not pass for the end of the first step. */
  #awaitsLayout = false;
  /** The keys that have entered since the last move, and how often. */
  readonly #entries = new Map<string, number>();

  constructor(private readonly host: LinksHost) {
    const { engine, options, address, fields, recorder, messages } = host;
    const prefix = options.prefix ?? '';
    this.scroll = new Scroll(engine.signal, () => address.page);
    this.#values = new LinkedValues(
      fields,
      () => address.arrival,
      (key, fault) => this.#faults.add(key, fault),
    );
    this.#restorer = new Restorer({ ...host, charts: this.#charts, values: this.#values });
    this.#chartControls = new ChartControls(engine, fields);
    this.#linker = new Linker(fields, recorder, { ...options, prefix });
    this.#replay = new Replay({
      ...host,
      prefix,
      linker: this.#linker,
      allowed: options.replay ?? false,
      events: host.page,
      notice: (text) => messages.notice(text),
    });
  }

  /** The page was opened at this URL, and is yet to be drawn. */
  opened(): void {
    this.#awaitsLayout = true;
    this.#replay.follow(true);
  }

  moved(way: Way, samePage: boolean): void {
    if (way !== 'stage') this.#faults.clear();
    this.#entries.clear();
    this.#restorer.moved(way, samePage);
    if (way === 'stage') return;
    if (!samePage) this.scroll.arrive(way === 'pop');
    this.#replay.follow(false);
  }

  entered(turnover: Turnover, chain: Chain): void {
    this.#awaitsLayout = false;
    const entries = this.#entries;
    for (const [{ key }] of turnover.entered) entries.set(key, (entries.get(key) ?? 0) + 1);
    this.#restorer.entered(turnover, chain);
  }

  /** A link beats `persistence`, the first time that each component enters. */
  overrules(field: Field): boolean {
    return (
      this.host.address.arrival.isLink && (!!field.linked || this.#entries.get(field.key) === 1)
    );
  }

  /** Gives the props to write instead. */
  review(node: LayoutNode, props: Props, writer: Writer): Props {
    if (writer.by === 'person' && isGraph(node)) this.#charts.follow(node, props);
    const fields = this.host.fields.of(node);
    const all = fields.reduce((reviewed, field) => {
      if (writer.by === 'component' && field.linked && field.isIn(props))
        this.#restorer.reported(field);
      return this.#values.defend(field, reviewed, writer);
    }, props);
    const isRedrawn = writer.by === 'call' && 'figure' in props && isGraph(node);
    const isStarting = fields.some(({ name, linked }) => name === 'branch' && linked);
    return isRedrawn && !isStarting ? this.#charts.redraw(node, all) : all;
  }

  present(node: LayoutNode, props: Props): Props {
    return isGraph(node) ? this.#charts.present(node, props) : props;
  }

  /** Gives whether the link is still being opened. */
  idle(): boolean {
    return this.#awaitsLayout || this.#restorer.idle() || this.#replay.idle();
  }

  /** Whether a callback's result may change the link, though it changes no tracked value. */
  get isSensitive(): boolean {
    const { options, fields } = this.host;
    return !!options.replay || fields.notable.size > 0 || this.#marks !== NO_MARKS;
  }

  pairs(pinned: boolean, isQuiet: boolean): Pair[] {
    const { fields, recorder, options } = this.host;
    const linker = this.#linker;
    if (isQuiet && this.isSensitive) {
      this.#marks = linker.marksFor(basesShown(recorder.ledger));
      if (options.replay) this.#replay.plan(this.#marks);
    }
    const marks = this.#marks;
    const steps = this.#replay.pairs();
    const isMarked = (key: string) => marks.set.includes(key) || marks.late.includes(key);
    const isGiven = (field: Field) =>
      field.value !== null || !field.isAbsent || fields.isNeeded(field);
    const held = pinned
      ? [...fields.byKey.values()].filter(isGiven)
      : linker.needed((field) => (steps ? field.isTouched : isMarked(field.key)));
    return [...linker.pairsOf(held), ...(steps ?? linker.markPairs(marks))];
  }

  warning(): string {
    return warningOf(this.gaps());
  }

  gaps(): Gap[] {
    const replay = this.host.options.replay ? this.#replay : undefined;
    return gapsOf({
      ...this.host,
      linker: this.#linker,
      chartControls: this.#chartControls,
      replay,
    });
  }
}
