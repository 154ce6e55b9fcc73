import type { StationHeading } from '@gwanje/contract';
import { type Box, boxAround, type Point } from '@gwanje/territory';
import { cornersOf, moved, shifted, sizeOf } from './geometry';

/** A station's place in a picture, in grid units. */
export interface Sheet {
  heading: StationHeading;
  offset: Point;
  box: Box;
  /** Sheets of one piece lie as the file places them, so their tracks run on into each other. */
  piece?: number;
}

export interface Plan {
  sheets: Sheet[];
  /** What fitting brings into view. */
  box: Box;
  /** The station that the picture is of; the others carry their names. */
  subject?: string;
}

const UNDRAWN: Box = { left: 0, top: 0, right: 30, bottom: 2 };
const GAP = { x: 4, y: 10 };
const ASPECT = 2;
/** Past this a picture grows downward only, and is scrolled. */
const WIDEST_ROW = 360;
/** Neighbours' tracks interlock by about this much. Stations that share more of their length lie side by side. */
const STAGGER = 12;

const around = (sheets: readonly Sheet[]): Box => boxAround(sheets.flatMap(({ box }) => cornersOf(box)));

function sheetOf(heading: StationHeading, piece?: number): Sheet {
  const { drawing } = heading;
  const offset = drawing && piece !== undefined ? drawing.origin : { x: 0, y: 0 };
  return { heading, offset, box: shifted(drawing?.bounds ?? UNDRAWN, offset), piece };
}

const shift = (sheet: Sheet, by: Point): Sheet => ({
  ...sheet,
  offset: moved(sheet.offset, by),
  box: shifted(sheet.box, by),
});

/** The stations where the file puts them, if it says where. */
const asPlaced = (stations: readonly StationHeading[]): Sheet[] =>
  stations.some(({ drawing }) => drawing?.placed)
    ? stations.flatMap((heading) => (heading.drawing ? sheetOf(heading, 0) : []))
    : [];

/** The territory as one long strip, in groups of stations that a row's end must not part. */
function stripOf(stations: readonly StationHeading[]): Sheet[][] {
  const placed = asPlaced(stations).sort((a, b) => a.box.left - b.box.left);
  const groups: Sheet[][] = [];
  let right = -Infinity;
  for (const sheet of placed) {
    if (sheet.box.left > right - STAGGER && sheet.box.right > right) groups.push([]);
    groups.at(-1)?.push(sheet);
    right = Math.max(right, sheet.box.right);
  }
  for (const heading of stations.filter(({ drawing }) => placed.length === 0 || !drawing)) {
    const sheet = sheetOf(heading);
    const next = shift(sheet, { x: groups.length > 0 ? right + GAP.x - sheet.box.left : 0, y: 0 });
    groups.push([next]);
    right = next.box.right;
  }
  return groups;
}

/** Folds the strip like lines of text. */
function inRows(groups: readonly Sheet[][], width: number): Sheet[] {
  const rows: Sheet[][] = [];
  let left = -Infinity;
  for (const group of groups) {
    const box = around(group);
    if (box.right - left > width) {
      rows.push([]);
      left = box.left;
    }
    rows.at(-1)?.push(...group);
  }
  let top = 0;
  return rows.flatMap((row, index) => {
    const box = around(row);
    const by = { x: -box.left, y: top - box.top };
    top += sizeOf(box).height + Math.max(GAP.y, Math.round(width / 14));
    return row.map((sheet) => ({
      ...shift(sheet, by),
      piece: sheet.piece === undefined ? undefined : index,
    }));
  });
}

/** The whole territory, in rows of the length that lets it be drawn largest. */
export function planOfLine(stations: readonly StationHeading[]): Plan {
  const strip = stripOf(stations);
  const plans: Plan[] = [];
  for (let width = WIDEST_ROW; width >= 40; width -= 10) {
    const sheets = inRows(strip, width);
    plans.push({ sheets, box: around(sheets) });
  }
  const span = ({ box }: Plan): number => Math.max(sizeOf(box).width, sizeOf(box).height * ASPECT);
  return plans.reduce((best, plan) => (span(plan) < span(best) ? plan : best));
}

/** One station, among its neighbours where the file places them all in one plan. */
export function planOfStation(stations: readonly StationHeading[], heading: StationHeading): Plan {
  const placed = asPlaced(stations);
  const among = placed.find((sheet) => sheet.heading.code === heading.code);
  const own = among ?? sheetOf(heading);
  return { sheets: among ? placed : [own], box: own.box, subject: heading.code };
}
