import type { LineName, LineStates, LineState } from '../codes/links';

/** How a line's round-trip times are kept. */
export const TREND = { stepMs: 10_000, steps: 60 } as const;

const BEST_FIRST: readonly LineState[] = ['active', 'standby', 'down'];

/** The best that a line is for any of its stations; null if that is not known. */
export const lineStateOf = (line: LineName, stations: readonly { lines: LineStates }[]): LineState | null =>
  BEST_FIRST.find((state) => stations.some(({ lines }) => lines[line] === state)) ?? null;
