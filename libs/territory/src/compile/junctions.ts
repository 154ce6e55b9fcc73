import type { Drawing, Point, TrackNode, Turnout } from '../drawing';
import { dot, formatPoint, heading, parsePoints } from '../geometry';
import { minBy } from '../min-by';
import { DRAWING_KEYS, type ProblemCollector } from '../problems';
import { draftsOf, type StationDraft, SWITCHES, TRACKS } from './draft';

export interface JunctionLeg {
  segment: number;
  /** The unit vector from the node along the segment. */
  direction: Point;
}

export function legsOf({ nodes, segments }: Drawing, node: TrackNode): JunctionLeg[] {
  return node.segments.map((segment) => {
    const ends = [segments[segment]?.from, segments[segment]?.to].map((index) => nodes[index ?? -1]);
    return { segment, direction: heading(node, ends.find((end) => end !== node) ?? node) };
  });
}

export const nodeIndexAt = (drawing: Drawing | undefined, { x, y }: Point): number =>
  drawing?.nodes.findIndex((node) => node.x === x && node.y === y) ?? -1;

/** Attaches each switch to its node, and works out the paths through every node where more than two lines meet. */
export function resolveJunctions(draft: StationDraft, problems: ProblemCollector): void {
  const { drawing } = draft.station;
  for (const { entry, element, path } of draftsOf(draft, SWITCHES)) {
    for (const [index, point] of parsePoints(entry.at ?? '').entries()) {
      const node = drawing?.nodes[nodeIndexAt(drawing, point)];
      const subject = `switch "${element.name}" is at ${formatPoint(point)}`;
      if (!drawing || node?.segments.length !== 3) {
        const message = `${subject}, where ${node?.segments.length ?? 0} lines meet; a switch needs 3`;
        problems.error([...path, 'at'], message, DRAWING_KEYS);
      } else if (node.turnout) {
        problems.error([...path, 'at'], `${subject}, where there is a switch already`);
      } else {
        const toward = (text = ''): Point | undefined => {
          const hint = parsePoints(text)[index];
          return hint && heading(node, hint);
        };
        const legs = classifyLegs(legsOf(drawing, node), toward(entry.toe), toward(entry.reverse));
        node.turnout = { switch: element.id, ...legs };
        element.tracks.push(...node.segments.flatMap((segment) => drawing.segments[segment]?.track ?? []));
      }
    }
  }
  if (drawing)
    for (const node of drawing.nodes) if (!node.turnout) resolveWithoutSwitch(draft, drawing, node, problems);
}

/** Without hints, the toe is the leg that points away from the other two, and the straighter of those is normal. */
function classifyLegs(legs: JunctionLeg[], toeHint?: Point, reverseHint?: Point): Omit<Turnout, 'switch'> {
  const pick = (cost: (leg: JunctionLeg) => number): JunctionLeg => {
    const leg = minBy(legs, cost);
    if (!leg) throw new Error('A turnout has three legs');
    legs = legs.filter((other) => other !== leg);
    return leg;
  };
  const toe = pick(({ direction }) =>
    toeHint
      ? -dot(direction, toeHint)
      : legs.reduce((sum, other) => sum + dot(direction, other.direction), 0),
  );
  const reverse = pick(({ direction }) => -dot(direction, reverseHint ?? toe.direction));
  return { toe: toe.segment, reverse: reverse.segment, normal: pick(() => 0).segment };
}

function resolveWithoutSwitch(
  draft: StationDraft,
  drawing: Drawing,
  node: TrackNode,
  problems: ProblemCollector,
): void {
  const count = node.segments.length;
  if (count === 4) {
    const legs = legsOf(drawing, node);
    const ahead = (leg: JunctionLeg): number =>
      leg === legs[0] ? -2 : dot(leg.direction, legs[0]?.direction ?? leg.direction);
    node.segments = legs.toSorted((a, b) => ahead(a) - ahead(b)).map(({ segment }) => segment);
  } else if (count > 2 || (count === 2 && node.buffer)) {
    const track = drawing.segments[node.segments.at(-1) ?? -1]?.track;
    const path = draftsOf(draft, TRACKS).find(({ element }) => element.id === track)?.path ?? draft.path;
    const cause = node.buffer ? 'a buffer stop is there' : 'no switch is there';
    const message = `${count} lines meet at ${formatPoint(node)}, but ${cause}`;
    problems.error([...path, 'path'], message, DRAWING_KEYS);
  }
}
