import type { Payload } from '@dash-weft/core';
import { keyOfCall } from './key';
import type { Start, StoredCallback } from './manifest';
import type { Reply } from './reply';

/** Stands for a part that several results share. JSON cannot hold this character. */
const MARK = '\u0001';

/**
 * Reads the files that `_export/storage.py` writes. Each line of a file is a name, a space and JSON.
 * A file is loaded when it is first needed.
 */
export class StoredResults {
  readonly #files = new Map<string, Promise<Map<string, string>>>();

  constructor(private readonly read: (file: string) => Promise<string>) {}

  async start(): Promise<Start> {
    return JSON.parse(await this.#expand((await this.#file('start')).get('start') as string));
  }

  /** Each reply is parsed anew, as plotly.js writes into the figures that it is given. */
  async find(index: number, stored: StoredCallback, payload: Payload): Promise<Reply | undefined> {
    // The keys are made first, as a component may write into a value while a file loads.
    const keys = stored.reads.map((reads) => keyOfCall(payload, reads));
    for (const key of keys) {
      const number = Number.parseInt(key.slice(0, 6), 16) % stored.files;
      const text = (await this.#file(`callback-${index}-${number}`)).get(key);
      if (text !== undefined) return JSON.parse(await this.#expand(text));
    }
    return undefined;
  }

  async #expand(text: string): Promise<string> {
    const pieces = text.split(MARK);
    if (pieces.length === 1) return text;
    const expanded = pieces.map((piece, i) => (i % 2 ? this.#part(piece) : piece));
    return (await Promise.all(expanded)).join('');
  }

  /** A part is named by its file and its place there, as in `3.17`. */
  async #part(name: string): Promise<string> {
    const text = (await this.#file(`shared-${Number.parseInt(name, 10)}`)).get(name);
    if (text === undefined) throw new Error(`The export lacks its part ${name}.`);
    return this.#expand(text);
  }

  #file(name: string): Promise<Map<string, string>> {
    let file = this.#files.get(name);
    if (!file) {
      file = this.read(name).then(linesOf);
      this.#files.set(name, file);
      // The network may be back for the next try.
      file.catch(() => this.#files.delete(name));
    }
    return file;
  }
}

function linesOf(content: string): Map<string, string> {
  return new Map(
    content.split('\n').map((line) => {
      const space = line.indexOf(' ');
      return [line.slice(0, space), line.slice(space + 1)];
    }),
  );
}
