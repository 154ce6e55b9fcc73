import type { TrainGraph } from '@gwanje/contract';
import type { Box } from '@gwanje/territory';
import { scaleLinear, type ScaleLinear } from 'd3-scale';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../time/date-time';

export type AxisRange = readonly [from: number, to: number];

/** The visible part of the graph: epoch milliseconds across, and kilometres down. */
export interface GraphView {
  time: AxisRange;
  km: AxisRange;
}

export interface GraphScales {
  plot: Box;
  x: ScaleLinear<number, number>;
  y: ScaleLinear<number, number>;
}

export const DEFAULT_SPAN_MS = 90 * MINUTE_MS;
const SPAN_MS: AxisRange = [5 * MINUTE_MS, DAY_MS];
const MIN_KM = 0.5;
/** The fraction of the period that is in the past while the view follows the clock. */
export const SHARE_PAST = 1 / 3;

export const spanOf = ([from, to]: AxisRange): number => to - from;
export const contains = ([from, to]: AxisRange, value: number): boolean => from <= value && value <= to;
export const centredOn = (range: AxisRange, at: number): AxisRange => [
  at - spanOf(range) / 2,
  at + spanOf(range) / 2,
];
const clamp = (value: number, [min, max]: AxisRange): number => Math.min(max, Math.max(min, value));

export const allowedSpan = (ms: number): number => clamp(ms, SPAN_MS);

export const aroundNow = (now: number, spanMs: number): AxisRange => [
  now - spanMs * SHARE_PAST,
  now + spanMs * (1 - SHARE_PAST),
];

/** From the first station to the last, with a margin. */
export function wholeLine(stations: TrainGraph['stations']): AxisRange {
  const [first, last] = [stations[0]?.km ?? 0, stations.at(-1)?.km ?? 0];
  const margin = Math.max(MIN_KM / 2, (last - first) * 0.04);
  return [first - margin, last + margin];
}

/** Moves and shrinks a range until it lies within the whole line. */
export function clampToLine(km: AxisRange, whole: AxisRange): AxisRange {
  const span = clamp(spanOf(km), [MIN_KM, spanOf(whole)]);
  const from = clamp(km[0], [whole[0], whole[1] - span]);
  return [from, from + span];
}

/** Zooms about the point at `share` of the range. */
function zoomed(range: AxisRange, factor: number, share: number, limits: AxisRange): AxisRange {
  const span = clamp(spanOf(range) / factor, limits);
  const from = range[0] + (spanOf(range) - span) * share;
  return [from, from + span];
}

export const zoomedTime = (time: AxisRange, factor: number, share: number): AxisRange =>
  zoomed(time, factor, share, SPAN_MS);

export const zoomedKm = (km: AxisRange, factor: number, share: number, whole: AxisRange): AxisRange =>
  clampToLine(zoomed(km, factor, share, [MIN_KM, spanOf(whole)]), whole);

export const shifted = (range: AxisRange, share: number): AxisRange => [
  range[0] + spanOf(range) * share,
  range[1] + spanOf(range) * share,
];

/** The period to request: whole hours, with a margin so that a small pan needs no new request. */
export function periodToFetch([from, to]: AxisRange): AxisRange {
  const margin = (to - from) / 4;
  return [Math.floor((from - margin) / HOUR_MS) * HOUR_MS, Math.ceil((to + margin) / HOUR_MS) * HOUR_MS];
}

/** Leaves room for station names on the left of the plot, and for times above it. */
export function scalesOf({ time, km }: GraphView, width: number, height: number): GraphScales {
  const plot = { left: 128, top: 28, right: width - 12, bottom: height - 4 };
  return { plot, x: scaleLinear(time, [plot.left, plot.right]), y: scaleLinear(km, [plot.top, plot.bottom]) };
}
