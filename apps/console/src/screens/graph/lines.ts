import { type Graph, numberKey } from '@gwanje/contract';
import type { Point } from '@gwanje/territory';
import type { Scales, View } from './view';

export type Run = Graph['runs'][number];
export type Vertex = readonly [ms: number, km: number];

export const STROKES = ['planned', 'predicted', 'actual'] as const;
export type Stroke = (typeof STROKES)[number];

/** A run as it is drawn. */
export interface Line extends Record<Stroke, Vertex[]> {
  key: string;
  run: Run;
  /** Empty for a train with no class. */
  class: string;
  bounds: View;
  /** At its next call or, with none ahead, at its last. Null before it runs. */
  delayS: number | null;
}

export const keyOf = ({ date, number }: Pick<Run, 'date' | 'number'>): string => `${date}/${number}`;

export function linesOf({ stations, runs }: Graph): Line[] {
  const kms = new Map(stations.map(({ code, km }) => [code, km]));
  return runs.map((run) => lineOf(run, kms)).filter(({ planned }) => planned.length > 0);
}

function lineOf(run: Run, kms: ReadonlyMap<string, number>): Line {
  const [planned, actual]: [Vertex[], Vertex[]] = [[], []];
  let ahead: Vertex[] = [];
  let [delayMs, delayAheadMs]: (number | undefined)[] = [];
  for (const call of run.calls) {
    const km = kms.get(call.station);
    if (km === undefined) continue;
    for (const event of ['arrive', 'depart'] as const) {
      const [plan, made, expected] = [call.planned[event], call.actual[event], call.predicted[event]].map(
        (time) => (time === null ? undefined : Date.parse(time)),
      );
      if (plan !== undefined) planned.push([plan, km]);
      if (made !== undefined) {
        actual.push([made, km]);
        // The journal can be ahead of the forecast.
        [ahead, delayAheadMs] = [[], undefined];
        if (plan !== undefined) delayMs = made - plan;
      } else if (expected !== undefined && !run.cancelled) {
        // No train runs back in time.
        ahead.push([Math.max(expected, (ahead.at(-1) ?? actual.at(-1))?.[0] ?? expected), km]);
        if (plan !== undefined && run.trainId !== null) delayAheadMs ??= expected - plan;
      }
    }
  }
  const all = [...planned, ...actual, ...ahead];
  const extent = (axis: 0 | 1): [number, number] => {
    const values = all.map((vertex) => vertex[axis]);
    return [Math.min(...values), Math.max(...values)];
  };
  const latestMs = delayAheadMs ?? delayMs;
  return {
    ...{ key: keyOf(run), run, class: run.class ?? '', planned, actual },
    predicted: ahead.length > 0 ? [...actual.slice(-1), ...ahead] : [],
    bounds: { time: extent(0), km: extent(1) },
    delayS: latestMs === undefined ? null : Math.round(latestMs / 1000),
  };
}

export const isInView = ({ bounds }: Line, view: View): boolean =>
  (['time', 'km'] as const).every(
    (axis) => bounds[axis][0] <= view[axis][1] && bounds[axis][1] >= view[axis][0],
  );

/** Where the train was and will be or, where that is not known, where the plan has it. */
export function courseOf({ planned, actual, predicted }: Line): Vertex[] {
  return actual.length + predicted.length > 1 ? [...actual, ...predicted] : planned;
}

/** The lines that have every word in their number, class or destination. A whole number comes first. */
export function search(lines: readonly Line[], text: string): Line[] {
  const words = text.normalize('NFKC').toLowerCase().split(/\s+/).filter(Boolean).map(numberKey);
  const isExact = ({ run }: Line): number => Number(words.includes(numberKey(run.number).toLowerCase()));
  return lines
    .filter(({ run }) => {
      const own = [run.number, run.class, run.destination].join(' ').normalize('NFKC').toLowerCase();
      return words.every((word) => own.includes(word));
    })
    .sort((a, b) => isExact(b) - isExact(a));
}

const REACH_PX = 7;

/** The line nearest to a pixel, if any is within reach. */
export function lineAt(lines: readonly Line[], { x, y }: Scales, at: Point): Line | undefined {
  const [early, late] = [x.invert(at.x - REACH_PX), x.invert(at.x + REACH_PX)];
  let nearest: { line?: Line; px: number } = { px: REACH_PX };
  for (const line of lines) {
    for (const vertices of STROKES.map((stroke) => line[stroke])) {
      for (const [index, to] of vertices.entries()) {
        const from = vertices[index - 1] ?? to;
        if (to[0] < early || from[0] > late) continue;
        const [left, top] = [x(from[0]), y(from[1])];
        const [dx, dy] = [x(to[0]) - left, y(to[1]) - top];
        const along = ((at.x - left) * dx + (at.y - top) * dy) / (dx * dx + dy * dy || 1);
        const share = Math.min(1, Math.max(0, along));
        const px = Math.hypot(left + dx * share - at.x, top + dy * share - at.y);
        if (px < nearest.px) nearest = { line, px };
      }
    }
  }
  return nearest.line;
}
