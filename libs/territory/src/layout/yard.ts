import type { ElementKind } from '@gwanje/protocol';
import type { SwitchPosition } from '../model';
import type { Path } from '../problems';
import type { EndEntry, RoadEntry, Side } from '../schema/layout';

/** A place in a layout that an element may fill. */
export interface Part {
  kind: ElementKind;
  /** Where the file names it, or could. */
  path: Path;
  name?: string;
}

/** One of a station's parallel lines. */
export interface Road {
  entry: RoadEntry;
  path: Path;
  /** Counted from the top. */
  row: number;
}

/** What lies between one end of a road and the edge of the station. */
export interface End {
  road: Road;
  side: Side;
  ends: NonNullable<EndEntry['ends']>;
  /** Whether trains come in from its open line, and go out onto it. */
  arrives: boolean;
  departs: boolean;
  starting: Part;
  shuntOut: Part;
  home: Part;
  shuntIn: Part;
  direction: Part;
  /** Stands for the open line while routes are matched, and is not drawn. */
  line: Part;
  spur?: Part;
  plain: Part[];
  block: Part[];
}

/** A set of blades, on the line of `end`. */
export interface Blade {
  end: End;
  circuit: Part;
}

/** A diagonal, which leaves one line and reaches another further from the platforms. */
export interface Connection {
  path: Path;
  switch: Part;
  from: End;
  /** A line that merely bends into the diagonal has no blades there. */
  inner?: Blade;
  outer: Blade;
  /** It is how `from` joins its neighbour, so nothing else is further out on that line. */
  last: boolean;
}

/** A way from a road out to an open line or a spur. */
export interface Passage {
  start: End;
  outlet: End;
  passes: { switch: Part; blade: Blade; position: SwitchPosition }[];
}

/** One end of a station. */
export interface Throat {
  side: Side;
  /** By row. */
  ends: End[];
  /** From the platforms outward. */
  connections: Connection[];
  passages: Passage[];
}

/** A layout with everything in its place, but with no coordinates and perhaps no names. */
export interface Yard {
  roads: Road[];
  throats: Record<Side, Throat>;
}

export const isOpen = ({ ends }: End): boolean => ends === 'line' || ends === 'edge';

export const otherSide = (side: Side): Side => (side === 'left' ? 'right' : 'left');

export const throatsOf = ({ throats }: Yard): Throat[] => [throats.left, throats.right];

export const bladesOf = ({ inner, outer }: Connection): Blade[] => (inner ? [inner, outer] : [outer]);

/** The tracks that a train reaches on leaving the station by an outlet. */
export const beyond = ({ spur, block }: End): Part[] => (spur ? [spur] : block);

export const partsOf = (yard: Yard): Part[] =>
  throatsOf(yard).flatMap(({ ends, connections }) => [
    ...connections.flatMap((each) => [each.switch, ...bladesOf(each).map(({ circuit }) => circuit)]),
    ...ends.flatMap((end) => [
      ...[end.starting, end.shuntOut, end.home, end.shuntIn, end.direction],
      ...end.plain,
      ...beyond(end),
    ]),
  ]);
