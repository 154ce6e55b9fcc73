import type { Drawing, Point, TrackNode } from '../drawing';
import { cheapest, dot, formatPoint, heading, parsePoints } from '../geometry';
import { DRAWING_KEYS, type Problems } from '../problems';
import { draftsOf, type StationDraft, SWITCHES, TRACKS } from './draft';

export interface Leg {
  segment: number;
  /** The unit vector from the node along the segment. */
  direction: Point;
}

export function legsOf({ nodes, segments }: Drawing, node: TrackNode): Leg[] {
  return node.segments.map((segment) => {
    const ends = [segments[segment]?.from, segments[segment]?.to].map((index) => nodes[index ?? -1]);
    return { segment, direction: heading(node, ends.find((end) => end !== node) ?? node) };
  });
}

export const nodeIndexAt = (drawing: Drawing | undefined, { x, y }: Point): number =>
  drawing?.nodes.findIndex((node) => node.x === x && node.y === y) ?? -1;

/** Puts each switch on its junction, and works out which way trains run wherever more than two lines meet. */
export function resolveJunctions(draft: StationDraft, problems: Problems): void {
  const { drawing } = draft.station;
  for (const { entry, element, path } of draftsOf(draft, SWITCHES)) {
    for (const [index, point] of parsePoints(entry.at ?? '').entries()) {
      const node = drawing?.nodes[nodeIndexAt(drawing, point)];
      const place = `switch "${element.name}" is at ${formatPoint(point)}`;
      if (!drawing || node?.segments.length !== 3) {
        problems.error(
          [...path, 'at'],
          `${place}, where ${node?.segments.length ?? 0} lines meet; a switch needs 3`,
          DRAWING_KEYS,
        );
      } else if (node.turnout) {
        problems.error([...path, 'at'], `${place}, where there is a switch already`);
      } else {
        const toward = (text = ''): Point | undefined => {
          const hint = parsePoints(text)[index];
          return hint && heading(node, hint);
        };
        node.turnout = {
          switch: element.id,
          ...nameLegs(legsOf(drawing, node), toward(entry.toe), toward(entry.reverse)),
        };
        element.tracks.push(...node.segments.flatMap((segment) => drawing.segments[segment]?.track ?? []));
      }
    }
  }
  if (drawing)
    for (const node of drawing.nodes) if (!node.turnout) resolveWithoutSwitch(draft, drawing, node, problems);
}

/** Unless the file says otherwise, the toe points away from the other two legs, and the straighter of those is normal. */
function nameLegs(
  legs: Leg[],
  toeHint?: Point,
  reverseHint?: Point,
): { toe: number; normal: number; reverse: number } {
  const take = (cost: (leg: Leg) => number): Leg => {
    const leg = cheapest(legs, cost);
    if (!leg) throw new Error('A turnout has three legs');
    legs = legs.filter((other) => other !== leg);
    return leg;
  };
  const toe = take(({ direction }) =>
    toeHint
      ? -dot(direction, toeHint)
      : legs.reduce((sum, other) => sum + dot(direction, other.direction), 0),
  );
  const reverse = take(({ direction }) => -dot(direction, reverseHint ?? toe.direction));
  return { toe: toe.segment, reverse: reverse.segment, normal: take(() => 0).segment };
}

function resolveWithoutSwitch(
  draft: StationDraft,
  drawing: Drawing,
  node: TrackNode,
  problems: Problems,
): void {
  const count = node.segments.length;
  if (count === 4) {
    const legs = legsOf(drawing, node);
    const ahead = (leg: Leg): number =>
      leg === legs[0] ? -2 : dot(leg.direction, legs[0]?.direction ?? leg.direction);
    node.segments = legs.toSorted((a, b) => ahead(a) - ahead(b)).map(({ segment }) => segment);
  } else if (count > 2 || (count === 2 && node.buffer)) {
    const track = drawing.segments[node.segments.at(-1) ?? -1]?.track;
    const path = draftsOf(draft, TRACKS).find(({ element }) => element.id === track)?.path ?? draft.path;
    const fault = node.buffer ? 'a buffer stop is there' : 'no switch is there';
    problems.error(
      [...path, 'path'],
      `${count} lines meet at ${formatPoint(node)}, but ${fault}`,
      DRAWING_KEYS,
    );
  }
}
