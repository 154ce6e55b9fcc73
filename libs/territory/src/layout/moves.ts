import { beyond, type End, isOpen, otherSide, type Part, type Passage, throatsOf, type Yard } from './yard';

/** A run through a throat that a route could be set for. */
export interface Move {
  passage: Passage;
  inward: boolean;
  signal: Part;
}

export const movesOver = (passage: Passage, shunting: boolean): Move[] => [
  { passage, inward: true, signal: shunting ? passage.outlet.shuntIn : passage.outlet.home },
  { passage, inward: false, signal: shunting ? passage.start.shuntOut : passage.start.starting },
];

/** The track on which a move ends. */
export const goalOf = ({ inward, passage: { start, outlet } }: Move): string | undefined =>
  inward ? start.road.entry.track : beyond(outlet).at(-1)?.name;

/** Whether a move goes the way that its open line is worked. */
export const isWithTraffic = ({ inward, passage: { outlet } }: Move): boolean =>
  inward ? outlet.arrives : outlet.departs;

/** The moves that a station with no table of its own gets routes for, each by its straightest way. */
export function usualMoves(yard: Yard): Move[] {
  return throatsOf(yard).flatMap(({ passages }) =>
    passages
      .filter(
        ({ start, outlet }, index) =>
          passages.findIndex((other) => other.start === start && other.outlet === outlet) === index,
      )
      .flatMap((passage) => {
        const [main, shunt] = [movesOver(passage, false), movesOver(passage, true)];
        if (passage.start.road.entry.kind === 'siding') return shunt;
        if (isOpen(passage.outlet)) return main.filter(isWithTraffic);
        return [...shunt.filter(({ inward }) => inward), ...main.filter(({ inward }) => !inward)];
      }),
  );
}

/** The signals that those moves start from, and those that stop them at the far end of a road. */
export function usualSignals(yard: Yard): Set<Part> {
  const moves = usualMoves(yard);
  const farEnds = moves.flatMap(({ inward, passage: { start } }): End | [] =>
    inward ? (yard.throats[otherSide(start.side)].ends[start.road.row] ?? []) : [],
  );
  return new Set([
    ...moves.map(({ signal }) => signal),
    ...farEnds
      .filter(({ ends }) => ends !== 'buffer')
      .map((end) => (end.road.entry.kind === 'siding' ? end.shuntOut : end.starting)),
  ]);
}
