import type { Text } from '@gwanje/texts';
import type {
  BlockDirection,
  Box,
  Drawing,
  Element,
  Equipment,
  Point,
  Signal,
  Station,
  Track,
} from '@gwanje/territory';
import type { PixelSize, LineSegment } from './geometry';
import type { CollisionGrid } from './collision-grid';

/** The pixel positions of everything at one scale. It depends on no element's state, and panning only shifts it. */
export interface DiagramScene extends SceneStyle {
  stations: StationScene[];
  labels: SceneLabel[];
  /** False at small scales, where the elements' names would hide the track plan. */
  showsNames: boolean;
  /** The space taken by tracks, symbols and labels. Tags, train numbers and notes use a layer on top of it. */
  space: CollisionGrid;
}

export interface SceneStyle {
  /** Pixels per grid unit. */
  scale: number;
  /** The size of symbols, where 1 is full size. */
  unit: number;
  fontPx: number;
  language: keyof Text;
  measure: (text: string, font: LabelFont) => PixelSize;
}

export interface LabelFont {
  px: number;
  weight: number;
}

export interface StationScene {
  station: Station;
  drawing: Drawing;
  box: Box;
  /** The position of each node of the drawing, by index. */
  points: Point[];
  toPixels: (point: Point) => Point;
  tracks: TrackFigure[];
  signals: SignalFigure[];
  fixtures: FixtureFigure[];
  platforms: Box[];
  /** The box of the station's name. Absent for the diagram's subject. */
  caption?: Box;
}

export interface TrackFigure {
  element: Track;
  segments: number[];
  /** The track's straight lengths, the best for a label first. */
  stretches: LineSegment[];
  /** Where a train number or tag is anchored. Labels keep `BERTH_HEIGHT` clear around the track if they can. */
  berth: Point;
}

export const BERTH_HEIGHT = 24;

export interface SignalFigure {
  element: Signal;
  /** The foot beside the track, the corner, and the head. */
  post: [Point, Point, Point];
  facing: Point;
  /** The direction from the track to the signal. */
  outward: Point;
  radius: number;
  box: Box;
}

/** A block direction arrow, a level crossing, a detector or similar equipment. */
export interface FixtureFigure {
  element: BlockDirection | Equipment;
  box: Box;
}

interface SceneLabel {
  text: string;
  box: Box;
  font: LabelFont;
  strong: boolean;
  /** What a click on the label selects. */
  target?: DiagramTarget;
}

/** A label that has not been placed yet, with its candidate positions, best first. */
export type LabelRequest = Omit<SceneLabel, 'box'> & { candidates: (size: PixelSize) => Iterable<Box> };

/** An element, or the station itself if `element` is absent. */
export interface DiagramTarget {
  station: string;
  element?: Element;
}
