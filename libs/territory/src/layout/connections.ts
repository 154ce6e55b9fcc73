import { minBy } from '../min-by';
import { didYouMean, findLooseMatch } from '../suggestions';
import type { DataPath } from '../problems';
import type { CrossoverEntry } from '../schema/layout';
import { type LayoutBlades, type ThroatConnection, type LineEnd, isOpenLine, type ThroatPath } from './model';

export interface LayoutCrossover {
  entry: CrossoverEntry;
  path: DataPath;
}

export type ReportError = (path: DataPath, message: string) => void;

const bladeOn = (end: LineEnd, path: DataPath, name?: string): LayoutBlades => ({
  end,
  circuit: { kind: 'track', path, name },
});

/** The lines between two lines, starting next to `from`. */
export function endsBetween(ends: LineEnd[], from: LineEnd, to: LineEnd): LineEnd[] {
  const [a, b] = [from.road.row, to.road.row];
  return a < b ? ends.slice(a + 1, b) : ends.slice(b + 1, a).reverse();
}

/** Orders the connections of one throat from the platforms outward, so that none crosses a line. */
export function buildConnections(
  ends: LineEnd[],
  crossovers: readonly LayoutCrossover[],
  report: ReportError,
): ThroatConnection[] {
  const across = (inner: boolean): ThroatConnection[] =>
    crossovers
      .filter(({ entry }) => (entry.inner ?? false) === inner)
      .flatMap((each) => connectCrossover(each, ends, report));
  const waiting = [
    ...across(true),
    ...ends.filter((end) => end.ends === 'switch').flatMap((end) => connectToNeighbour(end, ends, report)),
    ...across(false),
  ];
  const mustFollow = (one: ThroatConnection, other: ThroatConnection): boolean =>
    (one.last && other !== one && (other.from === one.from || other.outer.end === one.from)) ||
    (other.last && endsBetween(ends, one.from, one.outer.end).includes(other.from));

  const placed: ThroatConnection[] = [];
  while (waiting.length > 0) {
    const next = waiting.findIndex((one) => !waiting.some((other) => mustFollow(one, other)));
    if (next < 0) {
      report(waiting.at(-1)?.path ?? [], `lines would have to cross at the ${ends[0]?.side} end`);
      return [];
    }
    placed.push(...waiting.splice(next, 1));
  }
  return placed;
}

function findLineEnd(
  track: string,
  ends: LineEnd[],
  path: DataPath,
  report: ReportError,
): LineEnd | undefined {
  const tracks = ends.map(({ road }) => road.entry.track);
  const end = ends[tracks.indexOf(track)];
  if (!end) report(path, `the layout has no line "${track}"${didYouMean(findLooseMatch(track, tracks))}`);
  return end;
}

/** Connects a line that ends at a switch to the next line in the direction of its main line. */
function connectToNeighbour(from: LineEnd, ends: LineEnd[], report: ReportError): ThroatConnection[] {
  const { road, side } = from;
  const { track, toward, [side]: stated } = road.entry;
  const main =
    toward === undefined
      ? minBy(ends.filter(isOpenLine), (end) => Math.abs(end.road.row - road.row))
      : findLineEnd(toward, ends, [...road.path, 'toward'], report);
  const to = main && [...endsBetween(ends, from, main), main].find((end) => end.ends !== 'buffer');
  if (!to || to === from) {
    if (main ?? toward === undefined)
      report(
        road.path,
        `line "${track}" ends at a switch on the ${side}, where there is no line for it to join`,
      );
    return [];
  }
  const path = [...road.path, side];
  return [
    {
      path: road.path,
      from,
      last: true,
      switch: { kind: 'switch', path: [...path, 'switch'], name: stated?.switch },
      inner: from.spur && bladeOn(from, [...path, 'circuit']),
      outer: bladeOn(to, [...path, 'circuit'], stated?.circuit),
    },
  ];
}

function connectCrossover(
  { entry, path }: LayoutCrossover,
  ends: LineEnd[],
  report: ReportError,
): ThroatConnection[] {
  const [left, right] = (['from', 'to'] as const).map((key, index) => {
    const end = findLineEnd(entry[key], ends, [...path, key], report);
    return end && bladeOn(end, [...path, 'circuits'], entry.circuits?.[index] ?? entry.circuits?.[0]);
  });
  if (!left || !right) return [];
  const { side } = left.end;
  const stopped = [left.end, right.end].find((end) => end.ends === 'buffer');
  const crossed = endsBetween(ends, left.end, right.end).find(isOpenLine);
  const cause =
    (left.end === right.end && 'it needs two lines') ||
    (stopped && `line "${stopped.road.entry.track}" has its buffer stop there`) ||
    (crossed &&
      `it would cross line "${crossed.road.entry.track}"; write a crossover to that line, and one from it`);
  if (cause) {
    report(path, `there can be no crossover from "${entry.from}" to "${entry.to}" on the ${side}: ${cause}`);
    return [];
  }
  const [inner, outer] = side === 'left' ? [right, left] : [left, right];
  const part = { kind: 'switch' as const, path: [...path, 'switch'], name: entry.switch };
  return [{ path, switch: part, from: inner.end, inner, outer, last: false }];
}

/** Every path out through a throat. Each line's paths are sorted by the number of reversed switches. */
export function passagesOf(ends: LineEnd[], connections: readonly ThroatConnection[]): ThroatPath[] {
  const reversals = ({ passes }: ThroatPath): number =>
    passes.filter(({ position }) => position === 'reverse').length;
  return ends
    .filter((start) => start.ends !== 'buffer')
    .flatMap((start) =>
      connections
        .reduce<ThroatPath[]>(
          (passages, connection) => passages.flatMap((passage) => extendPassage(connection, passage)),
          [{ start, outlet: start, passes: [] }],
        )
        .sort((a, b) => reversals(a) - reversals(b)),
    );
}

function extendPassage(connection: ThroatConnection, passage: ThroatPath): ThroatPath[] {
  const { from, inner, outer } = connection;
  const over = (blades: LayoutBlades[], position: 'normal' | 'reverse', outlet: LineEnd): ThroatPath => ({
    start: passage.start,
    outlet,
    passes: [...passage.passes, ...blades.map((blade) => ({ switch: connection.switch, blade, position }))],
  });
  if (passage.outlet === outer.end) return [over([outer], 'normal', outer.end)];
  if (passage.outlet !== from) return [passage];
  return inner
    ? [over([inner], 'normal', from), over([inner, outer], 'reverse', outer.end)]
    : [over([outer], 'reverse', outer.end)];
}
