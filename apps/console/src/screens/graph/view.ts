import type { Graph } from '@gwanje/contract';
import type { Box } from '@gwanje/territory';
import { scaleLinear, type ScaleLinear } from 'd3-scale';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../parts/instants';

export type Range = readonly [from: number, to: number];

/** The part of the graph that is shown: ms since 1970 across, and km down. */
export interface View {
  time: Range;
  km: Range;
}

export interface Scales {
  plot: Box;
  x: ScaleLinear<number, number>;
  y: ScaleLinear<number, number>;
}

export const USUAL_SPAN_MS = 90 * MINUTE_MS;
const SPAN_MS: Range = [5 * MINUTE_MS, DAY_MS];
const LEAST_KM = 0.5;
/** Of the period, while it keeps up with the clock. */
export const SHARE_PAST = 1 / 3;

export const spanOf = ([from, to]: Range): number => to - from;
export const holds = ([from, to]: Range, value: number): boolean => from <= value && value <= to;
export const centredOn = (range: Range, at: number): Range => [
  at - spanOf(range) / 2,
  at + spanOf(range) / 2,
];
const clamp = (value: number, [least, most]: Range): number => Math.min(most, Math.max(least, value));

export const allowedSpan = (ms: number): number => clamp(ms, SPAN_MS);

export const aroundNow = (now: number, spanMs: number): Range => [
  now - spanMs * SHARE_PAST,
  now + spanMs * (1 - SHARE_PAST),
];

/** From the first station to the last, with a margin. */
export function wholeLine(stations: Graph['stations']): Range {
  const [first, last] = [stations[0]?.km ?? 0, stations.at(-1)?.km ?? 0];
  const margin = Math.max(LEAST_KM / 2, (last - first) * 0.04);
  return [first - margin, last + margin];
}

/** The nearest stretch that lies within the whole line. */
export function within(km: Range, whole: Range): Range {
  const span = clamp(spanOf(km), [LEAST_KM, spanOf(whole)]);
  const from = clamp(km[0], [whole[0], whole[1] - span]);
  return [from, from + span];
}

/** What lies at `share` of the range stays where it is. */
function zoomed(range: Range, factor: number, share: number, limits: Range): Range {
  const span = clamp(spanOf(range) / factor, limits);
  const from = range[0] + (spanOf(range) - span) * share;
  return [from, from + span];
}

export const zoomedTime = (time: Range, factor: number, share: number): Range =>
  zoomed(time, factor, share, SPAN_MS);

export const zoomedKm = (km: Range, factor: number, share: number, whole: Range): Range =>
  within(zoomed(km, factor, share, [LEAST_KM, spanOf(whole)]), whole);

export const shifted = (range: Range, share: number): Range => [
  range[0] + spanOf(range) * share,
  range[1] + spanOf(range) * share,
];

/** What is asked of the server: whole hours, with enough over that a small move needs nothing new. */
export function periodToRead([from, to]: Range): Range {
  const margin = (to - from) / 4;
  return [Math.floor((from - margin) / HOUR_MS) * HOUR_MS, Math.ceil((to + margin) / HOUR_MS) * HOUR_MS];
}

/** Station names stand on the left of the plot, and times above it. */
export function scalesOf({ time, km }: View, width: number, height: number): Scales {
  const plot = { left: 128, top: 28, right: width - 12, bottom: height - 4 };
  return { plot, x: scaleLinear(time, [plot.left, plot.right]), y: scaleLinear(km, [plot.top, plot.bottom]) };
}
