import type { ElementKind, SwitchPosition } from '@gwanje/protocol';
import type { DataPath } from '../problems';
import type { EndEntry, RoadEntry, Side } from '../schema/layout';

/** A position in a layout that an element may fill. */
export interface LayoutSlot {
  kind: ElementKind;
  /** Where the file names it, or would name it. */
  path: DataPath;
  name?: string;
}

/** One of a station's parallel lines (a "road"). */
export interface LayoutLine {
  entry: RoadEntry;
  path: DataPath;
  /** Counted from the top. */
  row: number;
}

/** Everything between one end of a line and the edge of the station. */
export interface LineEnd {
  road: LayoutLine;
  side: Side;
  ends: NonNullable<EndEntry['ends']>;
  /** Whether trains come in from its open line, and go out onto it. */
  arrives: boolean;
  departs: boolean;
  starting: LayoutSlot;
  shuntOut: LayoutSlot;
  home: LayoutSlot;
  shuntIn: LayoutSlot;
  direction: LayoutSlot;
  /** Represents the open line while routes are matched. It is not drawn. */
  line: LayoutSlot;
  spur?: LayoutSlot;
  plain: LayoutSlot[];
  block: LayoutSlot[];
}

/** A set of switch blades on the line of `end`. */
export interface LayoutBlades {
  end: LineEnd;
  circuit: LayoutSlot;
}

/** A diagonal that leaves one line and joins another, further from the platforms. */
export interface ThroatConnection {
  path: DataPath;
  switch: LayoutSlot;
  from: LineEnd;
  /** Absent where the line just bends into the diagonal. */
  inner?: LayoutBlades;
  outer: LayoutBlades;
  /** The line `from` ends in this connection, so nothing lies further out on it. */
  last: boolean;
}

/** A path from a station line out to an open line or a spur. */
export interface ThroatPath {
  start: LineEnd;
  outlet: LineEnd;
  passes: { switch: LayoutSlot; blade: LayoutBlades; position: SwitchPosition }[];
}

/** The switches and connections at one end of a station. */
export interface Throat {
  side: Side;
  /** By row. */
  ends: LineEnd[];
  /** From the platforms outward. */
  connections: ThroatConnection[];
  passages: ThroatPath[];
}

/** A station's lines and connections, before they have coordinates. */
export interface StationLayout {
  roads: LayoutLine[];
  throats: Record<Side, Throat>;
}

export const isOpenLine = ({ ends }: LineEnd): boolean => ends === 'line' || ends === 'edge';

export const otherSide = (side: Side): Side => (side === 'left' ? 'right' : 'left');

export const throatsOf = ({ throats }: StationLayout): Throat[] => [throats.left, throats.right];

export const bladesOf = ({ inner, outer }: ThroatConnection): LayoutBlades[] =>
  inner ? [inner, outer] : [outer];

/** The tracks that a train reaches on leaving the station by an outlet. */
export const tracksBeyond = ({ spur, block }: LineEnd): LayoutSlot[] => (spur ? [spur] : block);

export const slotsOf = (yard: StationLayout): LayoutSlot[] =>
  throatsOf(yard).flatMap(({ ends, connections }) => [
    ...connections.flatMap((each) => [each.switch, ...bladesOf(each).map(({ circuit }) => circuit)]),
    ...ends.flatMap((end) => [
      end.starting,
      end.shuntOut,
      end.home,
      end.shuntIn,
      end.direction,
      ...end.plain,
      ...tracksBeyond(end),
    ]),
  ]);
