import { cheapest } from '../geometry';
import { didYouMean, sameButForCase } from '../likeness';
import type { Path } from '../problems';
import type { CrossoverEntry } from '../schema/layout';
import { type Blade, type Connection, type End, isOpen, type Passage } from './yard';

export interface Crossover {
  entry: CrossoverEntry;
  path: Path;
}

type Fault = (path: Path, message: string) => void;

const bladeOn = (end: End, path: Path, name?: string): Blade => ({
  end,
  circuit: { kind: 'track', path, name },
});

/** The lines that lie between two, from the first on. */
export function between(ends: readonly End[], from: End, to: End): End[] {
  const [a, b] = [from.road.row, to.road.row];
  return a < b ? ends.slice(a + 1, b) : ends.slice(b + 1, a).reverse();
}

/** The diagonals at one end of a station, from the platforms outward, in an order in which none crosses a line. */
export function connect(ends: readonly End[], crossovers: readonly Crossover[], fault: Fault): Connection[] {
  const across = (inner: boolean): Connection[] =>
    crossovers
      .filter(({ entry }) => (entry.inner ?? false) === inner)
      .flatMap((each) => crossing(each, ends, fault));
  const waiting = [
    ...across(true),
    ...ends.filter((end) => end.ends === 'switch').flatMap((end) => joining(end, ends, fault)),
    ...across(false),
  ];
  const isHeldBy = (one: Connection, other: Connection): boolean =>
    (one.last && other !== one && (other.from === one.from || other.outer.end === one.from)) ||
    (other.last && between(ends, one.from, one.outer.end).includes(other.from));

  const placed: Connection[] = [];
  while (waiting.length > 0) {
    const next = waiting.findIndex((one) => !waiting.some((other) => isHeldBy(one, other)));
    if (next < 0) {
      fault(waiting.at(-1)?.path ?? [], `lines would have to cross at the ${ends[0]?.side} end`);
      return [];
    }
    placed.push(...waiting.splice(next, 1));
  }
  return placed;
}

function named(track: string, ends: readonly End[], path: Path, fault: Fault): End | undefined {
  const tracks = ends.map(({ road }) => road.entry.track);
  const end = ends[tracks.indexOf(track)];
  if (!end) fault(path, `the layout has no line "${track}"${didYouMean(sameButForCase(track, tracks))}`);
  return end;
}

/** A line joins the next one that lies toward its main line. */
function joining(from: End, ends: readonly End[], fault: Fault): Connection[] {
  const { road, side } = from;
  const { track, toward, [side]: stated } = road.entry;
  const main =
    toward === undefined
      ? cheapest(ends.filter(isOpen), (end) => Math.abs(end.road.row - road.row))
      : named(toward, ends, [...road.path, 'toward'], fault);
  const to = main && [...between(ends, from, main), main].find((end) => end.ends !== 'buffer');
  if (!to || to === from) {
    if (main ?? toward === undefined)
      fault(
        road.path,
        `line "${track}" ends at a switch on the ${side}, where there is no line for it to join`,
      );
    return [];
  }
  const path = [...road.path, side];
  return [
    {
      ...{ path: road.path, from, last: true },
      switch: { kind: 'switch', path: [...path, 'switch'], name: stated?.switch },
      inner: from.spur && bladeOn(from, [...path, 'circuit']),
      outer: bladeOn(to, [...path, 'circuit'], stated?.circuit),
    },
  ];
}

function crossing({ entry, path }: Crossover, ends: readonly End[], fault: Fault): Connection[] {
  const [left, right] = (['from', 'to'] as const).map((key, place) => {
    const end = named(entry[key], ends, [...path, key], fault);
    return end && bladeOn(end, [...path, 'circuits'], entry.circuits?.[place] ?? entry.circuits?.[0]);
  });
  if (!left || !right) return [];
  const { side } = left.end;
  const stopped = [left.end, right.end].find((end) => end.ends === 'buffer');
  const crossed = between(ends, left.end, right.end).find(isOpen);
  const cause =
    (left.end === right.end && 'it needs two lines') ||
    (stopped && `line "${stopped.road.entry.track}" has its buffer stop there`) ||
    (crossed &&
      `it would cross line "${crossed.road.entry.track}"; write a crossover to that line, and one from it`);
  if (cause) {
    fault(path, `there can be no crossover from "${entry.from}" to "${entry.to}" on the ${side}: ${cause}`);
    return [];
  }
  const [inner, outer] = side === 'left' ? [right, left] : [left, right];
  const part = { kind: 'switch' as const, path: [...path, 'switch'], name: entry.switch };
  return [{ path, switch: part, from: inner.end, inner, outer, last: false }];
}

/** Every way out of a throat; for each road, those over the fewest reversed switches first. */
export function passagesOf(ends: readonly End[], connections: readonly Connection[]): Passage[] {
  const reversals = ({ passes }: Passage): number =>
    passes.filter(({ position }) => position === 'reverse').length;
  return ends
    .filter((start) => start.ends !== 'buffer')
    .flatMap((start) =>
      connections
        .reduce<Passage[]>(
          (passages, connection) => passages.flatMap((passage) => past(connection, passage)),
          [{ start, outlet: start, passes: [] }],
        )
        .sort((a, b) => reversals(a) - reversals(b)),
    );
}

function past(connection: Connection, passage: Passage): Passage[] {
  const { from, inner, outer } = connection;
  const over = (blades: Blade[], position: 'normal' | 'reverse', outlet: End): Passage => ({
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
