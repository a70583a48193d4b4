import * as z from 'zod';
import type { Connector, Instance } from '../blueprints/blueprint';

export const VERSION = 1;

/** A tree of blueprints. `defineApp({ layout, callbacks: connect, shared })` runs it. */
export interface Dashboard {
  title?: string;
  layout: readonly Instance[];
  connect?: readonly Connector[];
}

const name = z.union([z.string(), z.number()], 'Expected text').transform(String);
const list = <T extends z.ZodType>(item: T) => z.array(item).nullish();
const oneOrMore = z.preprocess((value) => [value].flat(), z.array(z.string()).min(1));
export const connector = z
  .strictObject({
    from: z.string().optional(),
    to: oneOrMore.optional(),
    sync: z.array(z.string()).min(2).optional(),
  })
  .refine(
    ({ from, to, sync }) => (sync ? !from && !to : from && to),
    'Expected `from` and `to`, or `sync`',
  );
export const entry = z.strictObject({
  blueprint: z.string(),
  id: name,
  options: z.record(z.string(), z.unknown()).nullish(),
  hide: list(z.string()),
  // Each is checked in its turn, which bounds the depth.
  children: list(z.unknown()),
  connect: list(connector),
});
export const file = z.strictObject({
  version: z.literal([VERSION, `${VERSION}`], `This release reads version ${VERSION}`).optional(),
  title: name.nullish().transform((title) => title ?? undefined),
  layout: z.array(z.unknown()),
  connect: list(connector),
});
