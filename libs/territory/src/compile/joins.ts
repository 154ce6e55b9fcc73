import type { Point, TrackNode } from '../drawing';
import { sameRef } from '../elements';
import { cheapest, distance } from '../geometry';
import type { ElementRef } from '../model';
import { draftsOf, type Names, TRACKS } from './draft';

interface LooseEnd {
  station: string;
  index: number;
  node: TrackNode;
  inPlan: Point;
}

/** A station with no origin of its own starts where the one before it ends. */
export function placeStations({ stations }: Names): void {
  let right: number | undefined;
  for (const { station } of stations.values()) {
    const { drawing } = station;
    if (!drawing) continue;
    if (!drawing.placed && right !== undefined) drawing.origin = { x: right - drawing.bounds.left, y: 0 };
    right = drawing.origin.x + drawing.bounds.right;
  }
}

export function joinTracks(names: Names): void {
  for (const draft of names.stations.values()) {
    for (const { entry, element, path } of draftsOf(draft, TRACKS)) {
      const here = { station: draft.station.code, id: element.id };
      for (const there of names.all(draft, TRACKS, entry.joins, [...path, 'joins'])) {
        if (element.joins.some((joined) => sameRef(joined, there.ref))) continue;
        const fault = sameRef(here, there.ref)
          ? 'that is the track itself'
          : joinNearestEnds(here, there.ref, names);
        if (fault)
          names.problems.error(
            [...path, 'joins'],
            `track "${element.name}" cannot join "${there.element.name}": ${fault}`,
          );
        element.joins.push(there.ref);
        there.element.joins.push(here);
      }
    }
  }
}

/** Returns what is wrong, if anything. Tracks that are not both drawn are neighbours and no more. */
function joinNearestEnds(here: ElementRef, there: ElementRef, names: Names): string | undefined {
  const [ours, theirs] = [looseEnds(here, names), looseEnds(there, names)];
  if (!ours || !theirs) return undefined;
  const pairs = ours.flatMap((our) => theirs.map((their) => ({ our, their })));
  const nearest = cheapest(pairs, ({ our, their }) => distance(our.inPlan, their.inPlan));
  if (!nearest) return `${ours.length === 0 ? 'it' : 'the other'} has no loose end left in the drawing`;
  const { our, their } = nearest;
  our.node.join = { station: their.station, node: their.index };
  their.node.join = { station: our.station, node: our.index };
  return undefined;
}

function looseEnds({ station, id }: ElementRef, names: Names): LooseEnd[] | undefined {
  const drawing = names.stations.get(station)?.station.drawing;
  if (!drawing?.segments.some(({ track }) => track === id)) return undefined;
  return drawing.nodes.flatMap((node, index) => {
    const [only = -1, ...more] = node.segments;
    if (more.length > 0 || node.buffer || node.join || drawing.segments[only]?.track !== id) return [];
    return { station, index, node, inPlan: { x: node.x + drawing.origin.x, y: node.y + drawing.origin.y } };
  });
}
