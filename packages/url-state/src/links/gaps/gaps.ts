import { uniqBy } from 'ramda';
import type { Address } from '../../address/address';
import { MAX_STATE_BYTES } from '../../codec/pack';
import type { Fields } from '../../fields/fields';
import type { Recorder } from '../../record/recorder';
import type { ChartControls } from '../chart-controls';
import type { Linker } from '../linker';
import type { Replay } from '../replay/replay';
import { basesShown } from '../shown';
import { writeField } from '../texts';
import type { Gap } from './gap';
import { gapsOfAct, inClosedTab, TOO_LARGE, unwritable, withinChart } from './wording';

export interface GapsHost {
  address: Address;
  fields: Fields;
  recorder: Recorder;
  linker: Linker;
  chartControls: ChartControls;
  /** If links of this app have steps. */
  replay: Replay | undefined;
}

export function gapsOf(host: GapsHost): Gap[] {
  const { address, fields, recorder, linker, chartControls, replay } = host;
  const shown = basesShown(recorder.ledger);
  const marks = linker.marksFor(shown);
  const plan = replay?.plan(marks);
  const acts =
    plan?.missing ??
    shown.flatMap((basis) => basis.acts).filter((act) => !marks.covered.includes(act));
  const inOrder = [...new Set(acts)].sort((a, b) => a.serial - b.serial);
  const read = new Set(shown.flatMap(({ settings }) => settings.map(({ key }) => key)));
  const ofFields = linker.needed().flatMap((field) => {
    if (fields.leaving.has(field)) return [];
    if (linker.isLeftOut(field)) return read.has(field.key) ? inClosedTab(field.setting) : [];
    const { fault } = writeField(field);
    return fault ? unwritable(field.setting, fault) : [];
  });
  const all = [
    ...inOrder.flatMap((act) => gapsOfAct(act, plan?.overflows ?? false)),
    ...ofFields,
    ...chartControls.changed().map(withinChart),
    ...(address.query().length > MAX_STATE_BYTES ? [TOO_LARGE] : []),
  ];
  return uniqBy(({ id, prop }) => JSON.stringify([id, prop]), all);
}
