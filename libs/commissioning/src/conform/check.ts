import { listBriefly } from '@gwanje/territory';
import type { Profile } from '@gwanje/protocol';
import type { Text } from '@gwanje/texts';
import type { StationUnderTest } from './station-under-test';

/** `note` marks behaviour that is unusual but not forbidden. One `fail` fails the whole test (4.5.3). */
export type CheckVerdict = 'pass' | 'note' | 'skipped' | 'fail';

export interface CheckOutcome {
  verdict: CheckVerdict;
  finding: string;
}

/** Thrown when the station breaks the standard. It fails the check in progress. */
export class ConformanceError extends Error {}

export interface ConformanceCheck {
  id: string;
  /** The test of section 4 that the check belongs to. The default is the communication test, 4.4.1. */
  test?: '4.4.1' | '4.4.2';
  clause: string;
  /** The default is the catalogue's sentence `conform.ID`. */
  title?: Text;
  /** The default is `POLLED_PROFILES`. */
  profiles?: readonly Profile[];
  /** The check makes the station act, so it runs only on a test bench. */
  bench?: boolean;
  /** The check sends nothing, and judges the frames that earlier checks received. */
  passive?: boolean;
  run(target: StationUnderTest): Promise<CheckOutcome> | CheckOutcome;
}

export const POLLED_PROFILES: readonly Profile[] = ['ctc-ldts', 'ldts-eis', 'concentrator'];

export const pass = (finding: string): CheckOutcome => ({ verdict: 'pass', finding });
export const note = (finding: string): CheckOutcome => ({ verdict: 'note', finding });
export const skip = (finding: string): CheckOutcome => ({ verdict: 'skipped', finding });

export function assertConforms(condition: unknown, finding: string): asserts condition {
  if (!condition) throw new ConformanceError(finding);
}

export const listFirstFew = (items: readonly string[]): string => listBriefly(items, 5);
