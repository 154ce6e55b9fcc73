import type { Point, TrackNode } from '../drawing';
import { sameRef } from '../elements';
import { distance, parsePoint } from '../geometry';
import { minBy } from '../min-by';
import type { ElementRef } from '../model';
import { DRAWING_KEYS } from '../problems';
import { draftsOf, type NameResolver, TRACKS } from './draft';

interface LooseEnd {
  station: string;
  index: number;
  node: TrackNode;
  position: Point;
}

/** Places each station that has no origin to the right of the previous one. */
export function placeStations({ stations }: NameResolver): void {
  let right: number | undefined;
  for (const { station } of stations.values()) {
    const { drawing } = station;
    if (!drawing) continue;
    if (!drawing.placed && right !== undefined) drawing.origin = { x: right - drawing.bounds.left, y: 0 };
    right = drawing.origin.x + drawing.bounds.right;
  }
}

export function joinTracks(names: NameResolver): void {
  for (const draft of names.stations.values()) {
    for (const { entry, element, path } of draftsOf(draft, TRACKS)) {
      const here = { station: draft.station.code, id: element.id };
      for (const [index, join] of (entry.joins ?? []).entries()) {
        const at = [...path, 'joins', index];
        const { track, ...ends } = typeof join === 'string' ? { track: join } : join;
        const there = names.find(draft, TRACKS, track, at);
        const known = there && element.joins.some((joined) => sameRef(joined, there.ref));
        if (!there || (known && typeof join === 'string')) continue;
        const error = sameRef(here, there.ref)
          ? 'that is the track itself'
          : joinEnds(here, there.ref, ends, names);
        if (error)
          names.problems.error(
            at,
            `track "${element.name}" cannot join "${there.element.name}": ${error}`,
            DRAWING_KEYS,
          );
        if (known) continue;
        element.joins.push(there.ref);
        there.element.joins.push(here);
      }
    }
  }
}

/** Joins the nearest loose ends of two tracks, or returns an error message. Does nothing unless both are drawn. */
function joinEnds(
  here: ElementRef,
  there: ElementRef,
  { from, to }: { from?: string; to?: string },
  names: NameResolver,
): string | undefined {
  const [ourEnds, theirEnds] = [findLooseEnds(here, from, names), findLooseEnds(there, to, names)];
  if (!ourEnds || !theirEnds) return undefined;
  const leadsTo = ({ node: { join } }: LooseEnd, { station, index }: LooseEnd): boolean =>
    join?.station === station && join.node === index;
  if (ourEnds.some((our) => theirEnds.some((their) => leadsTo(our, their)))) return undefined;

  const ours = ourEnds.filter(({ node }) => !node.join);
  const theirs = theirEnds.filter(({ node }) => !node.join);
  const pairs = ours.flatMap((our) => theirs.map((their) => ({ our, their })));
  const nearest = minBy(pairs, ({ our, their }) => distance(our.position, their.position));
  if (!nearest) {
    const [which, point] = ours.length === 0 ? ['it', from] : ['the other', to];
    return `${which} has no loose end ${point ? `at ${point}` : 'left in the drawing'}`;
  }
  const { our, their } = nearest;
  our.node.join = { station: their.station, node: their.index };
  their.node.join = { station: our.station, node: our.index };
  return undefined;
}

/** A track's ends that are not buffer stops: all of them, or only the one at `at`. */
function findLooseEnds(ref: ElementRef, at: string | undefined, names: NameResolver): LooseEnd[] | undefined {
  const { station, id } = ref;
  const drawing = names.stations.get(station)?.station.drawing;
  if (!drawing?.segments.some(({ track }) => track === id)) return undefined;
  const wanted = at === undefined ? undefined : parsePoint(at);
  return drawing.nodes.flatMap((node, index) => {
    const [only = -1, ...more] = node.segments;
    if (more.length > 0 || node.buffer || drawing.segments[only]?.track !== id) return [];
    if (wanted && distance(wanted, node) > 0) return [];
    return { station, index, node, position: { x: node.x + drawing.origin.x, y: node.y + drawing.origin.y } };
  });
}
