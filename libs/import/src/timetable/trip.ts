import type { Text } from '@gwanje/texts';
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

export function error({ sheet, row }: RowLocation, text: Text): TimetableProblem {
  return { severity: 'error', sheet, row, text };
}

export function warning({ sheet, row }: RowLocation, text: Text): TimetableProblem {
  return { severity: 'warning', sheet, row, text };
}

export const timeOf = ({ arriveS, departS }: TripStop): number | undefined => arriveS ?? departS;

export const nameOf = ({ names }: TripStop): string => names[0] ?? '';

/** Quotes a cell for a message, shortened if it is long. */
export const quoted = (cell: string): string => `"${cell.length > 40 ? `${cell.slice(0, 40)}…` : cell}"`;

export const isValid = ({ problems }: Trip): boolean =>
  problems.every(({ severity }) => severity !== 'error');
