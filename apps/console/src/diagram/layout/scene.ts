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
import type { Size, Stretch } from './geometry';
import type { Space } from './space';

/** Where everything is at one scale, in pixels. It depends on no state, and panning only shifts it. */
export interface Scene extends Style {
  stations: StationScene[];
  labels: Label[];
  /** Whether elements are named. At a small scale their names would hide the track plan. */
  named: boolean;
  /** Taken by tracks, symbols and labels. Whatever comes and goes is placed in a space on top of this one. */
  space: Space;
}

export interface Style {
  /** Pixels to a grid unit. */
  scale: number;
  /** The size of symbols, where 1 is their full size. */
  unit: number;
  fontPx: number;
  language: keyof Text;
  measure: (text: string, font: Font) => Size;
}

export interface Font {
  px: number;
  weight: number;
}

export interface StationScene {
  station: Station;
  drawing: Drawing;
  box: Box;
  /** By the index of the drawing's node. */
  points: Point[];
  toPixels: (point: Point) => Point;
  tracks: TrackFigure[];
  signals: SignalFigure[];
  fixtures: Fixture[];
  platforms: Box[];
  /** Where its name is written, unless it is the subject of the picture. */
  caption?: Box;
}

export interface TrackFigure {
  element: Track;
  segments: number[];
  /** Its straight stretches, the best for writing on first. */
  stretches: Stretch[];
  /** Where a train number or a tag sits. Names keep `BERTH_HEIGHT` clear around the track wherever there is room. */
  berth: Point;
}

export const BERTH_HEIGHT = 24;

export interface SignalFigure {
  element: Signal;
  /** From the foot beside the track, by the corner, to the head. */
  post: [Point, Point, Point];
  facing: Point;
  /** From the track toward the signal. */
  outward: Point;
  radius: number;
  box: Box;
}

/** A block arrow, a crossing, a detector or the like. */
export interface Fixture {
  element: BlockDirection | Equipment;
  box: Box;
}

export interface Label {
  text: string;
  box: Box;
  font: Font;
  strong: boolean;
  /** What a click on it picks. */
  target?: Target;
}

/** A label that has no place yet, and the places that it would take, best first. */
export type Wish = Omit<Label, 'box'> & { places: (size: Size) => Iterable<Box> };

/** An element or, with none, a station. */
export interface Target {
  station: string;
  element?: Element;
}
