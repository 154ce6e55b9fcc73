import type { Point } from '../drawing';
import { formatPoint } from '../geometry';
import type { ElementEntry, TrackEntry } from '../schema/elements';
import type { StationEntry } from '../schema/territory';
import { between } from './connections';
import {
  type Blade,
  type End,
  isOpen,
  otherSide,
  type Part,
  type Road,
  type Throat,
  throatsOf,
  type Yard,
} from './yard';

/** In grid units. */
const SIZE = { spacing: 2, road: 10, lead: 1, betweenBlades: 1.5, toHome: 1.5, plain: 3, block: 6, spur: 6 };
const LENGTH_M = { road: 400, switches: 150, plain: 100, block: 1000, spur: 250 };

/** A line that is being drawn outward, from its last blades or from the end of its road. */
interface Trail {
  points: Point[];
  circuit?: string;
  /** How far from the platforms its next blades may be. */
  free: number;
  /** The way that a diagonal which has just landed on it was going, and where: a ladder runs straight on from there. */
  ladder?: { step: number; reach: number };
}

const format = (points: readonly Point[], separator = ' '): string => points.map(formatPoint).join(separator);

/** Collects a yard's elements, with their coordinates. */
class Sheet {
  readonly tracks = new Map<string, TrackEntry>();
  readonly others: ElementEntry[] = [];

  line(name: string | undefined, points: Point[], lengthM: number, more: Partial<TrackEntry> = {}): void {
    if (name === undefined) return;
    const track = this.tracks.get(name) ?? { kind: 'track', name, lengthM };
    const joined = (key: 'path' | 'buffer', text?: string): string | undefined =>
      [track[key], text].filter(Boolean).join('; ') || undefined;
    this.tracks.set(name, {
      ...track,
      ...more,
      path: joined('path', format(points)),
      buffer: joined('buffer', more.buffer),
    });
  }

  /** Draws a trail up to a point in a circuit, with a joint halfway along its last stretch if it began in another. */
  run({ points, circuit }: Omit<Trail, 'free'>, to: Point, into: string | undefined): void {
    const last = points.at(-1) ?? to;
    const joint = { x: (last.x + to.x) / 2, y: (last.y + to.y) / 2 };
    if ((circuit ?? into) === into) return this.line(into, [...points, to], LENGTH_M.switches);
    this.line(circuit, [...points, joint], LENGTH_M.switches);
    this.line(into, [joint, to], LENGTH_M.switches);
  }

  signals(parts: Part[], at: Point, facing: End['side'], role: 'home' | 'starting'): void {
    for (const { kind, name } of parts) {
      if (name === undefined) continue;
      const post = { name, at: formatPoint(at), facing };
      this.others.push(kind === 'mainSignal' ? { kind, ...post, role } : { kind: 'shuntSignal', ...post });
    }
  }
}

/** Gives every named part of a yard its place. */
export function draw(yard: Yard): Pick<StationEntry, 'elements' | 'platforms'> {
  const sheet = new Sheet();
  const top = yard.roads.findIndex(({ entry }) => entry.kind === 'main');
  const levelOf = ({ row }: Road): number => (row - top) * SIZE.spacing;
  const pointOf = ({ road, side }: End, reach: number): Point => ({
    x: side === 'left' ? 0 - reach : SIZE.road + reach,
    y: levelOf(road),
  });
  for (const road of yard.roads) {
    const { track, platform, lengthM = LENGTH_M.road } = road.entry;
    const ends = throatsOf(yard).flatMap((throat) => throat.ends[road.row] ?? []);
    const stops = ends.filter((end) => end.ends === 'buffer').map((end) => pointOf(end, 0));
    sheet.line(
      track,
      ends.map((end) => pointOf(end, 0)),
      lengthM,
      { platform, buffer: format(stops, '; ') },
    );
  }
  for (const throat of throatsOf(yard))
    drawOutlets(throat, drawConnections(throat, sheet, pointOf), sheet, pointOf);
  const byName = (a: ElementEntry, b: ElementEntry): number =>
    a.name.localeCompare(b.name, 'en', { numeric: true });
  return {
    elements: [...sheet.tracks.values(), ...sheet.others].sort(byName),
    platforms: platformsOf(yard.roads, levelOf),
  };
}

type PointOf = (end: End, reach: number) => Point;

function drawConnections({ ends, connections }: Throat, sheet: Sheet, pointOf: PointOf): Map<End, Trail> {
  const trails = new Map<End, Trail>();
  const trailOf = (end: End): Trail => trails.get(end) ?? { points: [pointOf(end, 0)], free: SIZE.lead };
  const reachBlade = ({ end, circuit }: Blade, reach: number, ladder?: Trail['ladder']): Trail => {
    const at = pointOf(end, reach);
    sheet.run(trailOf(end), at, circuit.name);
    const trail = { points: [at], circuit: circuit.name, free: reach + SIZE.betweenBlades, ladder };
    trails.set(end, trail);
    return trail;
  };

  for (const { from, inner, outer, last, switch: part } of connections) {
    const step = Math.sign(outer.end.road.row - from.road.row);
    const crossed = [...between(ends, from, outer.end), outer.end];
    const { ladder, free, points, circuit } = trailOf(from);
    const earliest = !inner && ladder?.step === step ? ladder.reach : free;
    const start = Math.max(
      earliest,
      ...crossed.map((end, place) => trailOf(end).free - (place + 1) * SIZE.spacing),
    );
    const reach = start + crossed.length * SIZE.spacing;
    const [near, far] = [pointOf(from, start), pointOf(outer.end, reach)];
    sheet.run(
      inner ? reachBlade(inner, start) : { points: [...points, near], circuit },
      far,
      outer.circuit.name,
    );
    reachBlade(outer, reach, { step, reach });
    for (const [place, end] of crossed.slice(0, -1).entries())
      trails.set(end, { ...trailOf(end), free: start + (place + 1) * SIZE.spacing + SIZE.betweenBlades });

    const sets = inner ? 2 : 1;
    sheet.others.push({
      kind: 'switch',
      name: part.name ?? '',
      at: format([far, near].slice(0, sets), '; '),
      toe: format([pointOf(outer.end, reach + 1), pointOf(from, start - 1)].slice(0, sets), '; '),
      reverse: format([near, far].slice(0, sets), '; '),
    });
    if (!last || !from.spur) continue;
    const [mouth, stop] = [pointOf(from, start + SIZE.plain), pointOf(from, start + SIZE.plain + SIZE.spur)];
    sheet.run(trailOf(from), mouth, inner?.circuit.name);
    sheet.line(from.spur.name, [mouth, stop], LENGTH_M.spur, { buffer: formatPoint(stop) });
    sheet.signals([from.shuntIn], mouth, otherSide(from.side), 'home');
    trails.set(from, { ...trailOf(from), free: start + SIZE.plain + SIZE.spur + SIZE.betweenBlades });
  }
  return trails;
}

/** The open lines, which all reach the same edge, and the signals. */
function drawOutlets({ side, ends }: Throat, trails: Map<End, Trail>, sheet: Sheet, pointOf: PointOf): void {
  const open = ends.filter(isOpen);
  const bladed = open.filter((end) => trails.has(end));
  const clear = Math.max(0, ...bladed.map((end) => (trails.get(end)?.free ?? 0) + SIZE.toHome));
  const homeOf = (end: End): number => {
    const plain = end.plain.length * SIZE.plain;
    return trails.has(end) ? clear + plain : plain && Math.max(plain, clear);
  };
  const edge = Math.max(
    ...open.map((end) => homeOf(end) + Math.max(SIZE.block, end.block.length * (SIZE.plain + 1))),
    ...[...trails.values()].map(({ free }) => free),
  );
  for (const end of ends) sheet.signals([end.starting, end.shuntOut], pointOf(end, 0), side, 'starting');
  for (const end of open) {
    const lay = (parts: Part[], from: number, to: number, lengthM: number): void => {
      const joint = (place: number): Point =>
        pointOf(end, Math.round((from + ((to - from) * place) / parts.length) * 4) / 4);
      for (const [place, { kind, name }] of parts.entries()) {
        const boundary = end.arrives && kind === 'blockTrack' && place === parts.length - 1;
        sheet.line(name, [joint(place), joint(place + 1)], lengthM, {
          ...(kind === 'blockTrack' && { kind }),
          ...(boundary && { boundary }),
        });
      }
    };
    const [trail, home] = [trails.get(end), homeOf(end)];
    if (trail) sheet.run(trail, pointOf(end, clear), trail.circuit);
    lay(end.plain, trail ? clear : 0, home, LENGTH_M.plain);
    lay(end.block, home, edge, LENGTH_M.block);
    sheet.signals([end.home, end.shuntIn], pointOf(end, home), otherSide(side), 'home');
    if (end.direction.name === undefined) continue;
    const { x, y } = pointOf(end, edge - 2);
    const at = formatPoint({ x, y: y + (end === open.at(-1) ? 2.5 : -2.5) });
    sheet.others.push({ kind: 'blockDirection', name: end.direction.name, at, facing: side });
  }
}

/** Two neighbours share an island, unless both are main lines. Any other platform lies away from the main lines. */
function platformsOf(roads: readonly Road[], levelOf: (road: Road) => number): StationEntry['platforms'] {
  const platforms = new Map<number, Road[]>();
  const isMain = (road?: Road): boolean => road?.entry.kind === 'main';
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
