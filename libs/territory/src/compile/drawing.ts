import type { Drawing, Point, Segment, TrackNode } from '../drawing';
import { boundingBox, distance, formatPoint, parsePoint, parsePoints } from '../geometry';
import { DRAWING_KEYS } from '../problems';
import { draftsOf, type NameResolver, SIGNALS, type StationDraft, SWITCHES, TRACKS } from './draft';

const ON_LINE_TOLERANCE = 1e-7;

/** Turns the tracks' paths into nodes and segments. A station with no path has no drawing. */
export function buildDrawing(draft: StationDraft, names: NameResolver): Drawing | undefined {
  const nodes: TrackNode[] = [];
  const segments: Segment[] = [];
  const indexAt = new Map<string, number>();
  const drawnBy = new Map<string, string>();
  // A switch or signal may stand anywhere along a line, so lines are split at their positions.
  const cuts = [...draftsOf(draft, SWITCHES), ...draftsOf(draft, SIGNALS)].flatMap(({ entry }) =>
    parsePoints(entry.at ?? ''),
  );

  const nodeAt = (point: Point): number => {
    const key = formatPoint(point);
    // The fields are copied one by one because a spread object takes several times the memory.
    const index = indexAt.get(key) ?? nodes.push({ x: point.x, y: point.y, segments: [] }) - 1;
    indexAt.set(key, index);
    return index;
  };

  for (const { entry, element, path } of draftsOf(draft, TRACKS)) {
    const lines = entry.path?.split(';') ?? [];
    const pieces = lines.flatMap((line) => splitAtPoints(parsePoints(line), cuts));
    const size =
      lines.length > 1
        ? diagonalOf(pieces.flat())
        : pieces.reduce((sum, piece) => sum + distance(...piece), 0);
    const metresPerUnit = element.lengthM / size;
    for (const [start, end] of pieces) {
      const [from, to] = [nodeAt(start), nodeAt(end)];
      const key = `${Math.min(from, to)} ${Math.max(from, to)}`;
      if (drawnBy.has(key)) {
        const piece = `${formatPoint(start)} to ${formatPoint(end)}`;
        const message = `the line from ${piece} is already drawn by track "${drawnBy.get(key)}"`;
        names.problems.error([...path, 'path'], message);
        continue;
      }
      drawnBy.set(key, element.name);
      const index =
        segments.push({ from, to, track: element.id, lengthM: distance(start, end) * metresPerUnit }) - 1;
      for (const node of [nodes[from], nodes[to]]) if (node) node.segments = node.segments.concat(index);
    }
    for (const point of parsePoints(entry.buffer ?? '')) {
      const node = nodes[indexAt.get(formatPoint(point)) ?? -1];
      if (node?.segments.length === 1) node.buffer = true;
      else
        names.problems.error(
          [...path, 'buffer'],
          `no line of track "${element.name}" ends at ${formatPoint(point)}`,
          DRAWING_KEYS,
        );
    }
  }
  return segments.length === 0 ? undefined : completeDrawing(draft, nodes, segments, names);
}

function splitAtPoints(line: Point[], cuts: Point[]): [Point, Point][] {
  const pieces: [Point, Point][] = [];
  line.reduce((start, end) => {
    const between = cuts
      .filter((cut) => distance(start, cut) + distance(cut, end) - distance(start, end) < ON_LINE_TOLERANCE)
      .sort((a, b) => distance(start, a) - distance(start, b));
    return [...between, end].reduce((from, to) => {
      if (distance(from, to) > 0) pieces.push([from, to]);
      return to;
    }, start);
  });
  return pieces;
}

/** Estimates the longest path through a branching track as the diagonal of its bounding box. */
function diagonalOf(points: Point[]): number {
  const { left, top, right, bottom } = boundingBox(points);
  return Math.hypot(right - left, bottom - top);
}

function completeDrawing(
  draft: StationDraft,
  nodes: TrackNode[],
  segments: Segment[],
  names: NameResolver,
): Drawing {
  const { entry, path } = draft;
  const platforms = (entry.platforms ?? []).map(({ name, at, tracks = [] }, index) => ({
    name,
    box: boundingBox(parsePoints(at)),
    tracks: names.findLocalTracks(draft, tracks, [...path, 'platforms', index, 'tracks']),
  }));
  const labels = (entry.labels ?? []).map(({ text, at }) => ({ text, at: parsePoint(at) }));
  const bounds = boundingBox([
    ...nodes,
    ...labels.map(({ at }) => at),
    ...(entry.platforms ?? []).flatMap(({ at }) => parsePoints(at)),
    ...draft.station.elements.flatMap((element) => ('at' in element && element.at ? [element.at] : [])),
  ]);
  const origin = parsePoint(entry.origin ?? '0,0');
  return { origin, placed: entry.origin !== undefined, bounds, nodes, segments, platforms, labels };
}
