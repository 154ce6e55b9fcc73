import { withParameters } from './address';

/** What an alarm or a row of history is about. */
export interface About {
  station?: string | null;
  element?: string | null;
  kind?: string | null;
}

/** With an element, the search also shows its timeline. */
export const historyAddress = (
  { station, element, kind }: About,
  more: { type?: string | string[]; from?: string; to?: string; row?: number } = {},
): string => withParameters('/history', { station, element, kind, ...more });

/** The railway at a time or, with `seq`, just after that fact. */
export const replayAddress = ({ station, element, kind }: About, at: string, seq?: number): string =>
  withParameters('/replay', { station, element, kind, at, seq });
