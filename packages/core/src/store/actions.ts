import { createAction } from '@reduxjs/toolkit';
import type { Write } from '../layout/change';
import type { Path } from '../layout/component';
import type { Source } from '../layout/node';
import type { Chain } from '../scheduler/chain';
import type { Notice } from './notice';
import type { Problem } from './problems';

/** Every change of props, whoever made it. Dispatching it gives the `Change`. */
export const written = createAction<{ source: Source; writes: Write<Chain>[] }>('layout/written');

/** The whole layout, or a component that a library mounts. No value removes what is there. */
export const placed = createAction<{ source: Source; path: Path; value: unknown }>('layout/placed');

export const reported = createAction<{ problem: Problem; time: number }>('error/reported');

/** Shows a notice, in the place of any other of its kind. */
export const noticed = createAction<Notice>('notice/shown');
export const dismissed = createAction<Notice['kind']>('notice/dismissed');
