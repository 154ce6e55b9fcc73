import type { Point } from '../drawing';
import { formatPoint } from '../geometry';
import type { ElementEntry, TrackEntry } from '../schema/elements';
import type { StationEntry } from '../schema/territory';
import { endsBetween } from './connections';
import {
  type LayoutBlades,
  type LineEnd,
  isOpenLine,
  otherSide,
  type LayoutSlot,
  type LayoutLine,
  type Throat,
  throatsOf,
  type StationLayout,
} from './model';

/** In grid units. */
const SIZE = { spacing: 2, road: 10, lead: 1, betweenBlades: 1.5, toHome: 1.5, plain: 3, block: 6, spur: 6 };
const LENGTH_M = { road: 400, switches: 150, plain: 100, block: 1000, spur: 250 };

/** A line that is being drawn outward from the platforms. "Reach" is the distance from the platforms. */
interface OpenStroke {
  points: Point[];
  circuit?: string;
  /** The smallest reach at which its next blades fit. */
  nextReach: number;
  /** The direction and reach of a diagonal that has just joined this line, so that a ladder continues straight. */
  ladder?: { step: number; reach: number };
}

const formatPoints = (points: readonly Point[], separator = ' '): string =>
  points.map(formatPoint).join(separator);

/** Collects the element entries of a layout, with their coordinates. */
class ElementCollector {
  readonly tracks = new Map<string, TrackEntry>();
  readonly others: ElementEntry[] = [];

  addLine(name: string | undefined, points: Point[], lengthM: number, more: Partial<TrackEntry> = {}): void {
    if (name === undefined) return;
    const track = this.tracks.get(name) ?? { kind: 'track', name, lengthM };
    const joined = (key: 'path' | 'buffer', text?: string): string | undefined =>
      [track[key], text].filter(Boolean).join('; ') || undefined;
    this.tracks.set(name, {
      ...track,
      ...more,
      path: joined('path', formatPoints(points)),
      buffer: joined('buffer', more.buffer),
    });
  }

  /** Extends a stroke to a point. If that is in another track circuit, the rail joint is put halfway. */
  extendStroke(stroke: Omit<OpenStroke, 'nextReach'>, to: Point, into: string | undefined): void {
    const { points, circuit } = stroke;
    const last = points.at(-1) ?? to;
    const joint = { x: (last.x + to.x) / 2, y: (last.y + to.y) / 2 };
    if ((circuit ?? into) === into) return this.addLine(into, [...points, to], LENGTH_M.switches);
    this.addLine(circuit, [...points, joint], LENGTH_M.switches);
    this.addLine(into, [joint, to], LENGTH_M.switches);
  }

  addSignals(slots: LayoutSlot[], at: Point, facing: LineEnd['side'], role: 'home' | 'starting'): void {
    for (const { kind, name } of slots) {
      if (name === undefined) continue;
      const post = { name, at: formatPoint(at), facing };
      this.others.push(kind === 'mainSignal' ? { kind, ...post, role } : { kind: 'shuntSignal', ...post });
    }
  }
}

/** Gives coordinates to every named slot of a layout. */
export function drawLayout(yard: StationLayout): Pick<StationEntry, 'elements' | 'platforms'> {
  const collector = new ElementCollector();
  const top = yard.roads.findIndex(({ entry }) => entry.kind === 'main');
  const levelOf = ({ row }: LayoutLine): number => (row - top) * SIZE.spacing;
  const pointOf = ({ road, side }: LineEnd, reach: number): Point => ({
    x: side === 'left' ? 0 - reach : SIZE.road + reach,
    y: levelOf(road),
  });
  for (const road of yard.roads) {
    const { track, platform, lengthM = LENGTH_M.road } = road.entry;
    const ends = throatsOf(yard).flatMap((throat) => throat.ends[road.row] ?? []);
    const points = ends.map((end) => pointOf(end, 0));
    const stops = points.filter((_, index) => ends[index]?.ends === 'buffer');
    collector.addLine(track, points, lengthM, { platform, buffer: formatPoints(stops, '; ') });
  }
  for (const throat of throatsOf(yard))
    drawOutlets(throat, drawConnections(throat, collector, pointOf), collector, pointOf);
  const byName = (a: ElementEntry, b: ElementEntry): number =>
    a.name.localeCompare(b.name, 'en', { numeric: true });
  return {
    elements: [...collector.tracks.values(), ...collector.others].sort(byName),
    platforms: platformsOf(yard.roads, levelOf),
  };
}

type PointOf = (end: LineEnd, reach: number) => Point;

function drawConnections(
  { ends, connections }: Throat,
  collector: ElementCollector,
  pointOf: PointOf,
): Map<LineEnd, OpenStroke> {
  const strokes = new Map<LineEnd, OpenStroke>();
  const strokeOf = (end: LineEnd): OpenStroke =>
    strokes.get(end) ?? { points: [pointOf(end, 0)], nextReach: SIZE.lead };
  const reachBlade = ({ end, circuit }: LayoutBlades, reach: number, ladder?: OpenStroke['ladder']) => {
    const at = pointOf(end, reach);
    collector.extendStroke(strokeOf(end), at, circuit.name);
    const stroke = { points: [at], circuit: circuit.name, nextReach: reach + SIZE.betweenBlades, ladder };
    strokes.set(end, stroke);
    return stroke;
  };

  for (const { from, inner, outer, last, switch: slot } of connections) {
    const step = Math.sign(outer.end.road.row - from.road.row);
    const crossed = [...endsBetween(ends, from, outer.end), outer.end];
    const { ladder, nextReach, points, circuit } = strokeOf(from);
    const earliest = !inner && ladder?.step === step ? ladder.reach : nextReach;
    const start = Math.max(
      earliest,
      ...crossed.map((end, index) => strokeOf(end).nextReach - (index + 1) * SIZE.spacing),
    );
    const reach = start + crossed.length * SIZE.spacing;
    const [near, far] = [pointOf(from, start), pointOf(outer.end, reach)];
    const diagonal = inner ? reachBlade(inner, start) : { points: [...points, near], circuit };
    collector.extendStroke(diagonal, far, outer.circuit.name);
    reachBlade(outer, reach, { step, reach });
    for (const [index, end] of crossed.slice(0, -1).entries())
      strokes.set(end, {
        ...strokeOf(end),
        nextReach: start + (index + 1) * SIZE.spacing + SIZE.betweenBlades,
      });

    const sets = inner ? 2 : 1;
    collector.others.push({
      kind: 'switch',
      name: slot.name ?? '',
      at: formatPoints([far, near].slice(0, sets), '; '),
      toe: formatPoints([pointOf(outer.end, reach + 1), pointOf(from, start - 1)].slice(0, sets), '; '),
      reverse: formatPoints([near, far].slice(0, sets), '; '),
    });
    if (!last || !from.spur) continue;
    const spurStart = pointOf(from, start + SIZE.plain);
    const stop = pointOf(from, start + SIZE.plain + SIZE.spur);
    collector.extendStroke(strokeOf(from), spurStart, inner?.circuit.name);
    collector.addLine(from.spur.name, [spurStart, stop], LENGTH_M.spur, { buffer: formatPoint(stop) });
    collector.addSignals([from.shuntIn], spurStart, otherSide(from.side), 'home');
    strokes.set(from, { ...strokeOf(from), nextReach: start + SIZE.plain + SIZE.spur + SIZE.betweenBlades });
  }
  return strokes;
}

/** Draws a throat's signals and its open lines, which all end at the same edge. */
function drawOutlets(
  { side, ends }: Throat,
  strokes: Map<LineEnd, OpenStroke>,
  collector: ElementCollector,
  pointOf: PointOf,
): void {
  const open = ends.filter(isOpenLine);
  const bladed = open.filter((end) => strokes.has(end));
  const clear = Math.max(0, ...bladed.map((end) => (strokes.get(end)?.nextReach ?? 0) + SIZE.toHome));
  const homeOf = (end: LineEnd): number => {
    const plain = end.plain.length * SIZE.plain;
    return strokes.has(end) ? clear + plain : plain && Math.max(plain, clear);
  };
  const edge = Math.max(
    ...open.map((end) => homeOf(end) + Math.max(SIZE.block, end.block.length * (SIZE.plain + 1))),
    ...[...strokes.values()].map(({ nextReach }) => nextReach),
  );
  for (const end of ends)
    collector.addSignals([end.starting, end.shuntOut], pointOf(end, 0), side, 'starting');
  for (const end of open) {
    const addTracks = (slots: LayoutSlot[], from: number, to: number, lengthM: number): void => {
      const joint = (index: number): Point =>
        pointOf(end, Math.round((from + ((to - from) * index) / slots.length) * 4) / 4);
      for (const [index, { kind, name }] of slots.entries()) {
        const boundary = end.arrives && kind === 'blockTrack' && index === slots.length - 1;
        collector.addLine(name, [joint(index), joint(index + 1)], lengthM, {
          ...(kind === 'blockTrack' && { kind }),
          ...(boundary && { boundary }),
        });
      }
    };
    const [stroke, home] = [strokes.get(end), homeOf(end)];
    if (stroke) collector.extendStroke(stroke, pointOf(end, clear), stroke.circuit);
    addTracks(end.plain, stroke ? clear : 0, home, LENGTH_M.plain);
    addTracks(end.block, home, edge, LENGTH_M.block);
    collector.addSignals([end.home, end.shuntIn], pointOf(end, home), otherSide(side), 'home');
    if (end.direction.name === undefined) continue;
    const { x, y } = pointOf(end, edge - 2);
    const at = formatPoint({ x, y: y + (end === open.at(-1) ? 2.5 : -2.5) });
    collector.others.push({ kind: 'blockDirection', name: end.direction.name, at, facing: side });
  }
}

/** Adjacent lines share an island platform unless both are main lines. Side platforms face away from main lines. */
function platformsOf(roads: LayoutLine[], levelOf: (road: LayoutLine) => number): StationEntry['platforms'] {
  const platforms = new Map<number, LayoutLine[]>();
  const isMain = (road?: LayoutLine): boolean => road?.entry.kind === 'main';
  for (const road of roads.filter(({ entry }) => entry.platform !== undefined)) {
    const [above, below] = [levelOf(road) - 1, levelOf(road) + 1];
    const next = roads[road.row + 1];
    if (platforms.get(above)?.includes(road)) continue;
    const island = next?.entry.platform !== undefined && !(isMain(road) && isMain(next));
    const upward = !platforms.has(above) && !roads.slice(0, road.row).some(isMain);
    platforms.set(island || !upward ? below : above, island ? [road, next] : [road]);
  }
  return [...platforms].map(([y, served]) => ({
    name: [...new Set(served.map(({ entry }) => entry.platform))].join('·'),
    at: `2.5,${(y - 0.2).toFixed(1)} ${SIZE.road - 2.5},${(y + 0.2).toFixed(1)}`,
    tracks: served.map(({ entry }) => entry.track),
  }));
}
