import type { Text } from '@gwanje/texts';
import type { DayType } from '@gwanje/territory';
import type { Place } from '../elements/records';

export interface TimetableProblem extends Place {
  severity: 'error' | 'warning';
  text: Text;
}

export interface Stop extends Place {
  /** All that the file calls its station, the usual name first. */
  names: readonly string[];
  arriveS?: number;
  departS?: number;
  passes?: boolean;
  platform?: string;
}

/** One train as a file has it, before anything is known of the territory. */
export interface Trip extends Place {
  /** As written. */
  number: string;
  /** What tells it from all others, in a file whose trains need have no number that the wire can carry. */
  id?: string;
  /** Absent for a train that runs every day. */
  days?: DayType;
  line?: string;
  class?: string;
  origin?: string;
  destination?: string;
  /** The number or ID of the train that it goes on as. */
  next?: string;
  stops: Stop[];
  /** They count as errors only if it calls in the territory. */
  problems: TimetableProblem[];
}

const problem =
  (severity: TimetableProblem['severity']) =>
  ({ sheet, row }: Place, en: string, ko: string): TimetableProblem => ({
    severity,
    sheet,
    row,
    text: { en, ko },
  });

export const error: ReturnType<typeof problem> = problem('error');
export const warning: ReturnType<typeof problem> = problem('warning');

export const timeOf = ({ arriveS, departS }: Stop): number | undefined => arriveS ?? departS;

export const nameOf = ({ names }: Stop): string => names[0] ?? '';

/** A cell as a message may quote it. */
export const quoted = (cell: string): string => `"${cell.length > 40 ? `${cell.slice(0, 40)}…` : cell}"`;

export const isSound = ({ problems }: Trip): boolean =>
  problems.every(({ severity }) => severity !== 'error');
