import type { StationHeading } from '@gwanje/contract';
import { type Box, boundingBox, type Point } from '@gwanje/territory';
import { cornersOf, moved, shifted, sizeOf } from './geometry';

/** A station's position in a diagram, in grid units. */
interface StationPlacement {
  heading: StationHeading;
  offset: Point;
  box: Box;
  /** Stations with the same `piece` keep the positions that the territory file gives, so their tracks join up. */
  piece?: number;
}

export interface DiagramPlan {
  placements: StationPlacement[];
  /** The area that "fit" brings into view. */
  box: Box;
  /** The station that the diagram shows. Every other station gets a caption. */
  subject?: string;
}

const UNDRAWN: Box = { left: 0, top: 0, right: 30, bottom: 2 };
const GAP = { x: 4, y: 10 };
const ASPECT = 2;
/** Beyond this width a diagram only grows downward. */
const MAX_ROW_WIDTH = 360;
/** Consecutive stations overlap by up to this much. Stations that overlap more are side by side. */
const STAGGER = 12;

const boundsOf = (placements: readonly StationPlacement[]): Box =>
  boundingBox(placements.flatMap(({ box }) => cornersOf(box)));

function placementOf(heading: StationHeading, piece?: number): StationPlacement {
  const { drawing } = heading;
  const offset = drawing && piece !== undefined ? drawing.origin : { x: 0, y: 0 };
  return { heading, offset, box: shifted(drawing?.bounds ?? UNDRAWN, offset), piece };
}

const shift = (placement: StationPlacement, by: Point): StationPlacement => ({
  ...placement,
  offset: moved(placement.offset, by),
  box: shifted(placement.box, by),
});

/** The stations at the positions that the territory file gives. Empty if it gives none. */
const asPlaced = (stations: readonly StationHeading[]): StationPlacement[] =>
  stations.some(({ drawing }) => drawing?.placed)
    ? stations.flatMap((heading) => (heading.drawing ? placementOf(heading, 0) : []))
    : [];

/** The territory as one long strip, in groups of stations that must stay on the same row. */
function stripOf(stations: readonly StationHeading[]): StationPlacement[][] {
  const placed = asPlaced(stations).sort((a, b) => a.box.left - b.box.left);
  const groups: StationPlacement[][] = [];
  let right = -Infinity;
  for (const placement of placed) {
    if (placement.box.left > right - STAGGER && placement.box.right > right) groups.push([]);
    groups.at(-1)?.push(placement);
    right = Math.max(right, placement.box.right);
  }
  for (const heading of stations.filter(({ drawing }) => placed.length === 0 || !drawing)) {
    const placement = placementOf(heading);
    const next = shift(placement, { x: groups.length > 0 ? right + GAP.x - placement.box.left : 0, y: 0 });
    groups.push([next]);
    right = next.box.right;
  }
  return groups;
}

/** Wraps the strip into rows, like text. */
function inRows(groups: readonly StationPlacement[][], width: number): StationPlacement[] {
  const rows: StationPlacement[][] = [];
  let left = -Infinity;
  for (const group of groups) {
    const box = boundsOf(group);
    if (box.right - left > width) {
      rows.push([]);
      left = box.left;
    }
    rows.at(-1)?.push(...group);
  }
  let top = 0;
  return rows.flatMap((row, index) => {
    const box = boundsOf(row);
    const by = { x: -box.left, y: top - box.top };
    top += sizeOf(box).height + Math.max(GAP.y, Math.round(width / 14));
    return row.map((placement) => ({
      ...shift(placement, by),
      piece: placement.piece === undefined ? undefined : index,
    }));
  });
}

/** The whole territory, with the row width that lets it be drawn largest. */
export function planOfLine(stations: readonly StationHeading[]): DiagramPlan {
  const strip = stripOf(stations);
  const plans: DiagramPlan[] = [];
  for (let width = MAX_ROW_WIDTH; width >= 40; width -= 10) {
    const placements = inRows(strip, width);
    plans.push({ placements, box: boundsOf(placements) });
  }
  const span = ({ box }: DiagramPlan): number => Math.max(sizeOf(box).width, sizeOf(box).height * ASPECT);
  return plans.reduce((best, plan) => (span(plan) < span(best) ? plan : best));
}

/** One station, with its neighbours if the territory file positions them. */
export function planOfStation(stations: readonly StationHeading[], heading: StationHeading): DiagramPlan {
  const placed = asPlaced(stations);
  const among = placed.find((placement) => placement.heading.code === heading.code);
  const own = among ?? placementOf(heading);
  return { placements: among ? placed : [own], box: own.box, subject: heading.code };
}
