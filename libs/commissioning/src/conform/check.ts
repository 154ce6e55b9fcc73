import type { Text } from '@gwanje/texts';
import type { Profile } from '@gwanje/protocol';
import type { Trial } from './trial';

/** `note`: odd, but the standard allows it or is silent. Only `fail` fails the whole (4.5.3). */
export type Verdict = 'pass' | 'note' | 'skipped' | 'fail';

export interface Outcome {
  verdict: Verdict;
  finding: string;
}

/** The station has broken the standard. It ends the check in progress, as a failure. */
export class Deviation extends Error {}

export interface Check {
  id: string;
  /** The test of section 4 that it is part of. */
  test: '4.4.1' | '4.4.2';
  /** The requirement that it checks. */
  clause: string;
  title: Text;
  profiles: readonly Profile[];
  /** It asks the station to do something, so it runs only on a test bench. */
  bench?: boolean;
  /** It judges what earlier checks have heard, and sends nothing. */
  passive?: boolean;
  run(trial: Trial): Promise<Outcome> | Outcome;
}

export const POLLED: readonly Profile[] = ['ctc-ldts', 'ldts-eis', 'concentrator'];

export const pass = (finding: string): Outcome => ({ verdict: 'pass', finding });
export const note = (finding: string): Outcome => ({ verdict: 'note', finding });
export const skip = (finding: string): Outcome => ({ verdict: 'skipped', finding });

export function demand(holds: unknown, otherwise: string): asserts holds {
  if (!holds) throw new Deviation(otherwise);
}

export function fewOf(items: readonly string[]): string {
  return items.slice(0, 5).join(', ') + (items.length > 5 ? ` and ${items.length - 5} more` : '');
}
