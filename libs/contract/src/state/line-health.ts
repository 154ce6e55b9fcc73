import type { LineName, LineStates, LineState } from '../codes/links';

/** A line's round-trip times are averaged over steps of this length, and this many steps are kept. */
export const ROUND_TRIP_TREND = { stepMs: 10_000, steps: 60 } as const;

const BEST_FIRST: readonly LineState[] = ['active', 'standby', 'down'];

/** The best state that the line has for any of its stations, or null if none is known. */
export const lineStateOf = (line: LineName, stations: readonly { lines: LineStates }[]): LineState | null =>
  BEST_FIRST.find((state) => stations.some(({ lines }) => lines[line] === state)) ?? null;
