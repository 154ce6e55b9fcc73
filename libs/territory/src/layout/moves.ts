import {
  tracksBeyond,
  type LineEnd,
  isOpenLine,
  otherSide,
  type LayoutSlot,
  type ThroatPath,
  throatsOf,
  type StationLayout,
} from './model';

/** A movement through a throat for which a route could be set. */
export interface ThroatMove {
  passage: ThroatPath;
  inward: boolean;
  signal: LayoutSlot;
}

export const movesOver = (passage: ThroatPath, shunting: boolean): ThroatMove[] => [
  { passage, inward: true, signal: shunting ? passage.outlet.shuntIn : passage.outlet.home },
  { passage, inward: false, signal: shunting ? passage.start.shuntOut : passage.start.starting },
];

/** The track on which a move ends. */
export const destinationOf = ({ inward, passage: { start, outlet } }: ThroatMove): string | undefined =>
  inward ? start.road.entry.track : tracksBeyond(outlet).at(-1)?.name;

/** Whether a move follows the direction of traffic on its open line. */
export const isWithTraffic = ({ inward, passage: { outlet } }: ThroatMove): boolean =>
  inward ? outlet.arrives : outlet.departs;

/** The moves that get routes at a station with no interlocking table, each by its straightest path. */
export function defaultMoves(yard: StationLayout): ThroatMove[] {
  return throatsOf(yard).flatMap(({ passages }) =>
    passages
      .filter(
        ({ start, outlet }, index) =>
          passages.findIndex((other) => other.start === start && other.outlet === outlet) === index,
      )
      .flatMap((passage) => {
        const [main, shunt] = [movesOver(passage, false), movesOver(passage, true)];
        if (passage.start.road.entry.kind === 'siding') return shunt;
        if (isOpenLine(passage.outlet)) return main.filter(isWithTraffic);
        return [...shunt.filter(({ inward }) => inward), ...main.filter(({ inward }) => !inward)];
      }),
  );
}

/** The signals that the default moves start from, and those that stop them at the far end of a line. */
export function defaultSignals(yard: StationLayout): Set<LayoutSlot> {
  const moves = defaultMoves(yard);
  const farEnds = moves.flatMap(({ inward, passage: { start } }): LineEnd | [] =>
    inward ? (yard.throats[otherSide(start.side)].ends[start.road.row] ?? []) : [],
  );
  return new Set([
    ...moves.map(({ signal }) => signal),
    ...farEnds
      .filter(({ ends }) => ends !== 'buffer')
      .map((end) => (end.road.entry.kind === 'siding' ? end.shuntOut : end.starting)),
  ]);
}
