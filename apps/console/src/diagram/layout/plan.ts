import type { StationHeading } from '@gwanje/contract';
import { type Box, boxAround, type Point } from '@gwanje/territory';
import { cornersOf, shifted, sizeOf } from './geometry';

/** A station's place in a picture, in grid units. */
export interface Sheet {
  heading: StationHeading;
  offset: Point;
  box: Box;
}

export interface Plan {
  sheets: Sheet[];
  /** What fitting brings into view. */
  box: Box;
  /** The station that the picture is of; the others carry their names. */
  subject?: string;
}

const UNDRAWN: Box = { left: 0, top: 0, right: 30, bottom: 2 };
const GAP = { x: 3, y: 10 };
const ASPECT = 2;
/** Past this a picture grows downward only, and is scrolled. */
const WIDEST_ROW = 360;

const boundsOf = ({ drawing }: StationHeading): Box => drawing?.bounds ?? UNDRAWN;
const around = (sheets: readonly Sheet[]): Box => boxAround(sheets.flatMap(({ box }) => cornersOf(box)));

function sheetAt(heading: StationHeading, offset: Point): Sheet {
  return { heading, offset, box: shifted(boundsOf(heading), offset) };
}

/** The stations where the file puts them, if it says where. */
function asPlaced(stations: readonly StationHeading[]): Sheet[] {
  if (!stations.some(({ drawing }) => drawing?.placed)) return [];
  return stations.flatMap((heading) => (heading.drawing ? sheetAt(heading, heading.drawing.origin) : []));
}

/** Like lines of text, with each row's stations on a common y = 0. */
function inRows(stations: readonly StationHeading[], width: number, corner: Point): Sheet[] {
  const rows: { heading: StationHeading; x: number }[][] = [];
  let x = Infinity;
  for (const heading of stations) {
    const own = sizeOf(boundsOf(heading)).width;
    if (x + own > width) {
      rows.push([]);
      x = 0;
    }
    rows.at(-1)?.push({ heading, x: corner.x + x - boundsOf(heading).left });
    x += own + GAP.x;
  }
  let top = corner.y;
  return rows.flatMap((row) => {
    const bounds = boxAround(row.flatMap(({ heading }) => cornersOf(boundsOf(heading))));
    const y = top - bounds.top;
    top = y + bounds.bottom + GAP.y;
    return row.map(({ heading, x }) => sheetAt(heading, { x, y }));
  });
}

/** The whole territory. Stations with no place of their own go in rows, as long as lets them be drawn largest. */
export function planOfLine(stations: readonly StationHeading[]): Plan {
  const placed = asPlaced(stations);
  const others = placed.length > 0 ? stations.filter(({ drawing }) => !drawing) : stations;
  const corner =
    placed.length > 0 ? { x: around(placed).left, y: around(placed).bottom + GAP.y } : { x: 0, y: 0 };
  const plans: Plan[] = [];
  for (let width = WIDEST_ROW; width >= 40; width -= 10) {
    const sheets = [...placed, ...inRows(others, width, corner)];
    plans.push({ sheets, box: around(sheets) });
  }
  const span = ({ box }: Plan): number => Math.max(sizeOf(box).width, sizeOf(box).height * ASPECT);
  return plans.reduce((best, plan) => (span(plan) < span(best) ? plan : best));
}

/** One station, among its neighbours where the file places them all in one plan. */
export function planOfStation(stations: readonly StationHeading[], heading: StationHeading): Plan {
  const own = sheetAt(heading, heading.drawing?.origin ?? { x: 0, y: 0 });
  const placed = asPlaced(stations);
  return { sheets: placed.length > 0 ? placed : [own], box: own.box, subject: heading.code };
}
