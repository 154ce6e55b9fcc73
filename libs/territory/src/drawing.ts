/** In grid units, with y downward. Parallel tracks look right two units apart. */
export interface Point {
  x: number;
  y: number;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export const FACINGS = ['left', 'right', 'up', 'down'] as const;
export type Facing = (typeof FACINGS)[number];

export const FACING_VECTORS: Record<Facing, Point> = {
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
  up: { x: 0, y: -1 },
  down: { x: 0, y: 1 },
};

/** A station's track plan. It is the topology too: lines that share a point are connected. */
export interface Drawing {
  /** Where the station's own 0,0 lies in the plan of the whole territory. */
  origin: Point;
  /** False when the file gives no origin, and the stations merely follow each other from left to right. */
  placed: boolean;
  bounds: Box;
  nodes: TrackNode[];
  segments: Segment[];
  platforms: Platform[];
  labels: { text: string; at: Point }[];
}

/** A straight piece of one track circuit, between two nodes. */
export interface Segment {
  from: number;
  to: number;
  track: number;
  lengthM: number;
}

export interface TrackNode extends Point {
  /** One at an end, two along a line, three at a turnout, four at a flat crossing (0 leads to 1, and 2 to 3). */
  segments: number[];
  turnout?: Turnout;
  /** An end with neither a buffer stop nor a join is an edge of the territory. */
  buffer?: true;
  join?: { station: string; node: number };
}

/** One set of blades: the ID of the switch that moves them, and the segment on each leg. */
export interface Turnout {
  switch: number;
  toe: number;
  normal: number;
  reverse: number;
}

export interface Platform {
  name: string;
  box: Box;
  tracks: number[];
}

/** A segment travelled in one direction: `forward` is from its `from` node to its `to` node. */
export interface TrackStep {
  station: string;
  segment: number;
  forward: boolean;
}
