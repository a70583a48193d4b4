// The format of a batch and of its reply. dash_weft/_calls/wire.py is the other end.
import { failure } from '../failure';
import { gzip } from '../gzip';
import type { Payload } from '../transport';

export const MEDIA_TYPE = 'application/x-weft-calls';
const VERSION = 2;
export const MAX_CALLS = 256;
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
  batch: WireCall[];
  pieces?: PieceName[];
  visitor?: string;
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
  /** The worker has seen such calls to be quick. */
  quick?: boolean;
  /** It ran ahead, with these triggers and with values from these replies. */
  guess?: { changed: string[]; fed: [slot: number, source: number][] };
  /** The position of each piece that the page has, and the name of each that comes now. */
  parts?: (number | PieceName)[];
  /** The name that the server keeps the reply under, and those of the batch's own values. */
  kept?: string;
  names?: Record<number, string>;
  timing?: string;
  location?: string;
  /** It asks the browser for credentials. */
  challenge?: boolean;
  readLink?: boolean;
}

/** A call that has no frame was not run. */
export type Frame = MissFrame | AnswerFrame;

export async function encode(request: WireRequest, values: WireValue[] = []): Promise<BodyInit> {
  const parts = values.map(({ bytes }) => bytes);
  const bases = values.map(({ base }) => base);
  const line = `${JSON.stringify({ version: VERSION, ...request, bases, sizes: parts.map(({ length }) => length) })}\n`;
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

const REPLY_START = `{"version":${VERSION},"frames":`;

/** By its content, as a proxy may have changed its type. */
export function isReply(bytes: Uint8Array): boolean {
  return new TextDecoder().decode(bytes.subarray(0, REPLY_START.length)) === REPLY_START;
}

export function decode(bytes: Uint8Array): [Frame, Uint8Array][] {
  let at = bytes.indexOf(10) + 1;
  const frames: (Frame & { size: number })[] = at
    ? JSON.parse(new TextDecoder().decode(bytes.subarray(0, at))).frames
    : [];
  if (frames.reduce((sum, { size }) => sum + size, at) !== bytes.length)
    throw failure('unreachable', 'Callback failed: the reply was cut short or changed on its way.');
  return frames.map((frame) => {
    at += frame.size;
    return [frame, bytes.subarray(at - frame.size, at)];
  });
}
