// The format of a batch and of its reply. dash_weft/_calls/wire.py is the other end.
import { gzip } from '../gzip';
import type { Payload } from '../transport';

export const MEDIA_TYPE = 'application/x-weft-calls';
export const MAX_CALLS = 256;
/** A third of the server's limit in bytes, as a character may take three. */
export const MAX_CHARACTERS = 21 * 2 ** 20;
/** A smaller value is cheaper to send than to keep. */
export const LARGE = 10_000;

/** A text that the server keeps, and the path to a value in it. */
export type Name = [text: string, ...path: (string | number)[]];
/** A value in this batch, by position; one that the server keeps; or one that is not given. */
export type Reference = number | Name | null;
export type PieceName = [name: string, size: number];

export interface WireCall {
  payload: Payload;
  /** By position among the Inputs and State, the values that are not in the payload. */
  references: [slot: number, reference: Reference][];
  /** Values of the reply may be named later. */
  keep: boolean;
  firstPiece: number | undefined;
  after?: number[];
  due?: boolean;
  yields?: boolean;
}

/** A value in a batch. With `base`, it is what stands between the two ends of a text that the server keeps. */
export interface WireValue {
  bytes: Uint8Array;
  base?: [name: string, start: number, end: number];
}

export interface WireRequest {
  calls: WireCall[];
  pieces?: PieceName[];
  cookies?: string[];
}

/** The server has begun a call ahead, with these triggers and with values from these replies. */
export interface GuessFrame {
  call: number;
  changed: string[];
  fed: [slot: number, source: number][];
}

/** The call was not run, for want of a value. */
export interface MissFrame {
  call: number;
  missed: true;
  /** The request came without the cookie that names depend on. */
  unknown: boolean;
}

/** Dash's reply to one call. */
export interface AnswerFrame {
  call: number;
  status: number;
  /** For how many milliseconds it kept its worker from other calls. */
  busy: number;
  /** The position of each piece that the page has, and the name of each that comes now. */
  parts?: (number | PieceName)[];
  /** The name that the server keeps the reply under, and those of the batch's own values. */
  kept?: string;
  names?: Record<number, string | null>;
  /** Sealed. They are set when they are sent back. */
  cookies?: string;
  timing?: string;
  location?: string;
  /** It asks the browser for credentials. */
  challenge?: boolean;
  readLink?: boolean;
}

export type Frame = GuessFrame | MissFrame | AnswerFrame;

export async function encode(request: WireRequest, values: WireValue[] = []): Promise<BodyInit> {
  const parts = values.map(({ bytes }) => bytes);
  const bases = values.map(({ base }) => base);
  const line = `${JSON.stringify({ ...request, bases, sizes: parts.map(({ length }) => length) })}\n`;
  if (!parts.length && line.length < LARGE) return line;
  const whole = joinBytes([new TextEncoder().encode(line), ...parts]);
  return gzip(whole).catch(() => whole);
}

export function joinBytes(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Gives the frames that each chunk completes. What is left at the end is dropped. */
export async function* readFrames(
  stream: ReadableStream<Uint8Array>,
): AsyncGenerator<[Frame, Uint8Array][]> {
  const reader = stream.getReader();
  const decoder = new TextDecoder();
  let line = '';
  let open: { frame: Frame; body: Uint8Array; filled: number } | undefined;
  for (let { value: chunk } = await reader.read(); chunk; { value: chunk } = await reader.read()) {
    const frames: [Frame, Uint8Array][] = [];
    for (let at = 0; at < chunk.length; ) {
      if (!open) {
        const end = chunk.indexOf(10, at);
        // A frame's first line is ASCII, so no character is cut in two.
        line += decoder.decode(chunk.subarray(at, end < 0 ? undefined : end));
        if (end < 0) break;
        const frame = JSON.parse(line);
        open = { frame, body: new Uint8Array(frame.size ?? 0), filled: 0 };
        line = '';
        at = end + 1;
      }
      const part = chunk.subarray(at, at + open.body.length - open.filled);
      open.body.set(part, open.filled);
      open.filled += part.length;
      at += part.length;
      if (open.filled < open.body.length) break;
      frames.push([open.frame, open.body]);
      open = undefined;
    }
    yield frames;
  }
}
