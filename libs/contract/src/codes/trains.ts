import { TDE_TYPES } from '@gwanje/protocol';
import { labelsOf } from './labels';

/** Strips leading zeros. The protocol pads numbers with them, so `101` and `00101` are the same train. */
export const trainNumberKey = (number: string): string =>
  number.startsWith('0') ? number.replace(/^0+(?=.)/, '') : number;

/** The reasons for which the describer may be unsure of a train number. */
export const DOUBTS = labelsOf('doubt', [
  'flicker',
  'skipped',
  'lost',
  'shared',
  'occupiedAhead',
  'passedSignal',
  'divided',
  'ambiguous',
  'inferred',
  'duplicate',
  'linkDown',
  'restart',
]);

export type Doubt = keyof typeof DOUBTS;

export type TrainEvent =
  | 'entered'
  | 'stepped'
  | 'left'
  | 'doubted'
  | 'confirmed'
  | 'delayed'
  | 'turnedRound'
  | 'identified'
  | 'inserted'
  | 'modified'
  | 'exchanged'
  | 'moved'
  | 'deleted';

export const TDE_TYPE_NAMES = labelsOf('tdeType', TDE_TYPES);
