import { withQuery } from './query-string';

/** The station and element that an alarm or a history record refers to. */
export interface RecordSubject {
  station?: string | null;
  element?: string | null;
  kind?: string | null;
}

/** A URL of the History screen. With an element, the screen also shows its timeline. */
export const historyUrl = (
  { station, element, kind }: RecordSubject,
  more: { type?: string | string[]; from?: string; to?: string; row?: number } = {},
): string => withQuery('/history', { station, element, kind, ...more });

/** A URL of the Replay screen at a time or, with `seq`, just after that fact. */
export const replayUrl = ({ station, element, kind }: RecordSubject, at: string, seq?: number): string =>
  withQuery('/replay', { station, element, kind, at, seq });
