import { render, type Text, type TextArgs, type TextKey } from '@gwanje/texts';
import type { DayType } from '@gwanje/territory';
import type { RowLocation } from '../elements/records';

export interface TimetableProblem extends RowLocation {
  severity: 'error' | 'warning';
  text: Text;
}

export interface TripStop extends RowLocation {
  /** Every name that the file gives the station, the main one first. */
  names: readonly string[];
  arriveS?: number;
  departS?: number;
  passes?: boolean;
  platform?: string;
}

/** One train as the file describes it, before it is matched to the territory. */
export interface Trip extends RowLocation {
  /** As written in the file. */
  number: string;
  /** A unique ID, in formats whose trains need not have a valid train number. */
  id?: string;
  /** Absent for a train that runs every day. */
  days?: DayType;
  line?: string;
  class?: string;
  origin?: string;
  destination?: string;
  /** The number or ID of the train that it forms. */
  next?: string;
  stops: TripStop[];
  /** These count as errors only if the trip calls in the territory. */
  problems: TimetableProblem[];
}

const problemOf =
  (severity: TimetableProblem['severity']) =>
  <Key extends TextKey>(
    { sheet, row }: RowLocation,
    key: Key,
    ...[params]: TextArgs<Key>
  ): TimetableProblem => ({ severity, sheet, row, text: render(key, params) });

export const error = problemOf('error');
export const warning = problemOf('warning');

export const timeOf = ({ arriveS, departS }: TripStop): number | undefined => arriveS ?? departS;

export const nameOf = ({ names }: TripStop): string => names[0] ?? '';

/** Quotes a cell for a message, shortened if it is long. */
export const quoted = (cell: string): string => `"${cell.length > 40 ? `${cell.slice(0, 40)}…` : cell}"`;

export const isValid = ({ problems }: Trip): boolean =>
  problems.every(({ severity }) => severity !== 'error');
