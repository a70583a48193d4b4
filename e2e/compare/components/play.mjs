import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';

/** A person may need this many clicks for one change, such as to open a list and pick from it. */
const CLICKS = 3;
/** These change with any touch, so a person goes on until something else has changed too. */
const INCIDENTAL = /^n_|timestamp|search_?value|dropdownOpened|opened/i;
const NOT_WRITTEN = /^(children$|derived_)/;
/** Two clicks on one place that are closer than this might pass for a double click. */
const DOUBLE_CLICK_MS = 500;

const VERBS = {
  async click(page) {
    await page.mouse.down();
    // A slider takes the place of the mouse a frame later, if the button is still down.
    await page.evaluate(() => new Promise(requestAnimationFrame));
    await page.mouse.up();
  },
  dblclick: (page, at) => page.mouse.dblclick(...at),
  async drag({ mouse }, [x, y]) {
    await mouse.move(x, y);
    await mouse.down();
    await mouse.move(x + 60, y + 40, { steps: 2 });
    // A map that is let go in motion glides on, as far as the machine was quick.
    await sleep(200);
    await mouse.move(x + 60, y + 40);
    await mouse.up();
  },
  focus: (page, selector) => page.focus(selector),
  type: (page, text) => page.keyboard.insertText(text),
  press: (page, key) => page.keyboard.press(key),
};
const POINTING = new Set(['click', 'dblclick', 'drag']);

const emptyLike = (value) => (Array.isArray(value) ? [] : null);

/** Plays one case on a pair of pages, which are compared after every step. */
export class Play {
  /** The props that the person's gestures changed. */
  changed = new Set();
  #turn = 0;
  #last = {};

  constructor(pair, testCase, random) {
    Object.assign(this, { pair, testCase, random });
  }

  /** `listed` is how many of the writes that the prop lists suggest are tried. */
  async run(listed) {
    const { gestures, writes, listedWrites } = this.testCase;
    await this.#deliver();
    for (let round = 0; round < Math.max(gestures.length, 1); round++) {
      const { before, after } = await this.#person(round);
      for (const write of before) await this.#alternate(write, round);
      for (const write of after) await this.#write(write);
    }
    for (const write of writes) await this.#alternate(write);
    const drawn = listedWrites.map((write) => [this.random(), write]).sort(([a], [b]) => a - b);
    for (const [, write] of drawn.slice(0, listed)) await this.#alternate(write);
    await this.#deliver();
    await this.#person();
    await this.#deliver();
  }

  async #alternate(write, gesture) {
    await this.#write(write);
    await this.#person(gesture);
    await this.#write(write);
    await this.#write(write);
  }

  async #deliver() {
    await this.pair.setStore('shown', this.testCase.name);
    await this.pair.compare('a callback delivers it');
  }

  async #write({ id, props }) {
    await this.pair.setStore(`${id}-order`, props);
    await this.pair.compare(`a callback writes ${JSON.stringify(props).slice(0, 200)} to ${id}`);
  }

  /** Makes one change, and gives the writes that would undo it and make it again. */
  async #person(turn = this.#turn++) {
    const { gestures, members } = this.testCase;
    const read = () => this.pair.ask('propsOf', Object.keys(members));
    const before = await read();
    const changes = (now) =>
      Object.entries(members)
        .map(([id, props]) => [
          id,
          props.filter(
            (prop) =>
              !NOT_WRITTEN.test(prop) && !isDeepStrictEqual(before[id]?.[prop], now[id]?.[prop]),
          ),
        ])
        .filter(([, props]) => props.length);
    if (gestures.length) {
      for (const [verb, argument] of gestures[turn % gestures.length])
        await this.#act(verb, argument);
    } else {
      const isDone = async () =>
        changes(await read()).some(([, props]) => props.some((prop) => !INCIDENTAL.test(prop)));
      for (let click = 0; click < CLICKS && (await this.#explore()) && !(await isDone()); click++);
    }
    const after = await read();
    const changed = changes(after);
    for (const prop of changed.flatMap(([, props]) => props)) this.changed.add(prop);
    const writesOf = (values) =>
      changed.map(([id, props]) => ({
        id,
        props: Object.fromEntries(
          props.map((prop) => [prop, values[id][prop] ?? emptyLike(after[id][prop])]),
        ),
      }));
    return { before: writesOf(before), after: writesOf(after) };
  }

  /** Clicks something, and uses the keys if that gave them a meaning. */
  async #explore() {
    const targets = await this.pair.ask('targets');
    if (!targets.length) return false;
    await this.#act('click', targets[Math.floor(this.random() * targets.length)]);
    if (await this.pair.ask('find', '[role=slider]:focus')) await this.#act('press', 'ArrowRight');
    else if (
      (await this.pair.ask('isTyping')) &&
      !(await this.pair.ask('find', '[role=option], [role=dialog] td'))
    ) {
      await this.#act('type', '1');
      await this.#act('press', 'Enter');
    }
    return true;
  }

  async #act(verb, argument) {
    const isSought = POINTING.has(verb) && typeof argument === 'string';
    const found = isSought ? await this.pair.ask('find', argument) : argument;
    // An earlier write may have taken the target away.
    if (!found) return;
    if (isDeepStrictEqual(found, this.#last.place))
      await sleep(Math.max(0, this.#last.time + DOUBLE_CLICK_MS - Date.now()));
    // A chart learns what is under the mouse a frame after it has come, and a hand is not so quick.
    if (POINTING.has(verb)) await this.pair.pointAt(found);
    await this.pair.each((page) => VERBS[verb](page, found));
    if (POINTING.has(verb)) this.#last = { place: found, time: Date.now() };
    await this.pair.compare(`a person does ${verb} ${argument}`);
  }
}
