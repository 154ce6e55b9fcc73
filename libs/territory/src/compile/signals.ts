import { FACING_VECTORS, type TrackStep } from '../drawing';
import { dot, formatPoint, parsePoint } from '../geometry';
import type { SignalPost } from '../model';
import { DRAWING_KEYS } from '../problems';
import type { SignalEntry } from '../schema/elements';
import { reverseStep, type Topology } from '../topology';
import { draftsOf, type NameResolver, SIGNALS, type StationDraft, TRACKS } from './draft';
import { legsOf, nodeIndexAt } from './junctions';

export function placeSignals(draft: StationDraft, topology: Topology, names: NameResolver): void {
  for (const { entry, element, path } of draftsOf(draft, SIGNALS)) {
    const post = entry.at === undefined ? undefined : findSignalPost(entry, entry.at, draft, topology);
    if (typeof post === 'string')
      names.problems.error([...path, 'at'], `signal "${element.name}" ${post}`, DRAWING_KEYS);
    else element.post = post;

    const behind = element.post?.behind;
    element.approach =
      entry.approach || !behind
        ? names.findAll(draft, TRACKS, entry.approach, [...path, 'approach']).map(({ ref }) => ref)
        : [topology.track(behind)];
  }
}

/** Returns the signal's position on the track, or an error message. */
function findSignalPost(
  { facing, side = 'left' }: SignalEntry,
  at: string,
  draft: StationDraft,
  topology: Topology,
): SignalPost | string {
  const { code, drawing } = draft.station;
  const point = parsePoint(at);
  const index = nodeIndexAt(drawing, point);
  const node = drawing?.nodes[index];
  if (!drawing || !node) return `is at ${formatPoint(point)}, which is on no track's path`;
  if (node.segments.length > 2)
    return `is at ${formatPoint(point)}, on a junction; move it along one of the lines`;
  if (!facing) return 'needs "facing": the way that its trains run';

  const legs = legsOf(drawing, node).map(({ segment, direction }) => ({
    step: topology.leaving(code, index, segment),
    along: dot(direction, FACING_VECTORS[facing]),
  }));
  const [first, second] = legs;
  const alignment = (first?.along ?? 0) - (second?.along ?? 0);
  if (!first || Math.abs(alignment) < 1e-9)
    return `faces ${facing}, but the track at ${formatPoint(point)} does not run that way`;

  const other: TrackStep | undefined = topology.nextSteps(reverseStep(first.step))[0]?.step;
  const [ahead, back] = alignment > 0 ? [first.step, other] : [other, first.step];
  return { node: index, facing, side, ahead, behind: back && reverseStep(back) };
}
