import { type TrainGraph, trainNumberKey } from '@gwanje/contract';
import type { Point } from '@gwanje/territory';
import { wordsIn } from '../../i18n/words';
import type { GraphScales, GraphView } from './view';

export type GraphRun = TrainGraph['runs'][number];
export type GraphVertex = readonly [ms: number, km: number];

export const STROKES = ['planned', 'predicted', 'actual'] as const;
export type StrokeKind = (typeof STROKES)[number];

/** A run's planned, actual and predicted polylines. */
export interface TrainLine extends Record<StrokeKind, GraphVertex[]> {
  key: string;
  run: GraphRun;
  /** Empty for a train with no class. */
  class: string;
  bounds: GraphView;
  /** The delay at the next call or, with none ahead, at the last. Null before the train runs. */
  delayS: number | null;
}

export const runKey = ({ date, number }: Pick<GraphRun, 'date' | 'number'>): string => `${date}/${number}`;

export function toTrainLines({ stations, runs }: TrainGraph): TrainLine[] {
  const kms = new Map(stations.map(({ code, km }) => [code, km]));
  return runs.map((run) => toTrainLine(run, kms)).filter(({ planned }) => planned.length > 0);
}

function toTrainLine(run: GraphRun, kms: ReadonlyMap<string, number>): TrainLine {
  const [planned, actual]: [GraphVertex[], GraphVertex[]] = [[], []];
  let ahead: GraphVertex[] = [];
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
        // The journal can be ahead of the forecast, so drop predictions that come before an actual time.
        [ahead, delayAheadMs] = [[], undefined];
        if (plan !== undefined) delayMs = made - plan;
      } else if (expected !== undefined && !run.cancelled) {
        // A predicted time is never earlier than the vertex before it.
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
    key: runKey(run),
    run,
    class: run.class ?? '',
    planned,
    actual,
    predicted: ahead.length > 0 ? [...actual.slice(-1), ...ahead] : [],
    bounds: { time: extent(0), km: extent(1) },
    delayS: latestMs === undefined ? null : Math.round(latestMs / 1000),
  };
}

export const isInView = ({ bounds }: TrainLine, view: GraphView): boolean =>
  (['time', 'km'] as const).every(
    (axis) => bounds[axis][0] <= view[axis][1] && bounds[axis][1] >= view[axis][0],
  );

/** The actual and predicted vertices or, if there are too few, the planned ones. */
export function courseOf({ planned, actual, predicted }: TrainLine): GraphVertex[] {
  return actual.length + predicted.length > 1 ? [...actual, ...predicted] : planned;
}

/** The lines whose number, class or destination contain every word. An exact number comes first. */
export function searchLines(lines: readonly TrainLine[], text: string): TrainLine[] {
  const words = wordsIn(text, 'NFKC').map(trainNumberKey);
  const isExact = ({ run }: TrainLine): number =>
    Number(words.includes(trainNumberKey(run.number).toLowerCase()));
  return lines
    .filter(({ run }) => {
      const own = [run.number, run.class, run.destination].join(' ').normalize('NFKC').toLowerCase();
      return words.every((word) => own.includes(word));
    })
    .sort((a, b) => isExact(b) - isExact(a));
}

const HIT_RADIUS_PX = 7;

export function lineAt(lines: readonly TrainLine[], { x, y }: GraphScales, at: Point): TrainLine | undefined {
  const [early, late] = [x.invert(at.x - HIT_RADIUS_PX), x.invert(at.x + HIT_RADIUS_PX)];
  let nearest: { line?: TrainLine; px: number } = { px: HIT_RADIUS_PX };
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
