import type { Drawing, SwitchPosition } from '@gwanje/territory';

/**
 * How a path ends: at a track circuit joint, at a switch leg that is not set (`gap`), at a switch with no detected
 * position (`blades`), or with no mark (`open`).
 */
export type TrackPathEnd =
  { at: 'joint' | 'blades' | 'open' } | { at: 'gap'; switch: number; leg: SwitchPosition };

/** An unbroken path through one track circuit, given the positions of its switches. */
export interface TrackPath {
  nodes: number[];
  segments: number[];
  ends: [TrackPathEnd, TrackPathEnd];
}

/** Splits a track circuit's segments into paths. A switch with no position has a gap in both legs. */
export function trackPathsOf(
  { nodes, segments }: Drawing,
  own: readonly number[],
  positionOf: (id: number) => SwitchPosition | null,
): TrackPath[] {
  const unvisited = new Set(own);

  function beyond(node: number, segment: number): number | TrackPathEnd {
    const { turnout, segments: meeting = [] } = nodes[node] ?? {};
    let next = meeting[meeting.indexOf(segment) ^ 1];
    if (turnout) {
      const position = positionOf(turnout.switch);
      const leg = segment === turnout.normal ? 'normal' : 'reverse';
      if (segment !== turnout.toe && leg !== position) return { at: 'gap', switch: turnout.switch, leg };
      if (!position) return { at: 'blades' };
      next = segment === turnout.toe ? turnout[position] : turnout.toe;
    }
    if (next !== undefined && unvisited.delete(next)) return next;
    // A joint is not drawn at a turnout, where its gap would look like a leg that is not set.
    return { at: turnout || (next === undefined && !nodes[node]?.join) ? 'open' : 'joint' };
  }

  function walk(node: number, segment: number): { nodes: number[]; segments: number[]; end: TrackPathEnd } {
    const walked = { nodes: [node], segments: [] as number[] };
    for (;;) {
      const next = beyond(node, segment);
      if (typeof next !== 'number') return { ...walked, end: next };
      const { from = node, to = node } = segments[next] ?? {};
      [node, segment] = [from === node ? to : from, next];
      walked.nodes.push(node);
      walked.segments.push(segment);
    }
  }

  return own.flatMap((first): TrackPath | [] => {
    const segment = segments[first];
    if (!segment || !unvisited.delete(first)) return [];
    const [back, on] = [walk(segment.from, first), walk(segment.to, first)];
    return {
      nodes: [...back.nodes.reverse(), ...on.nodes],
      segments: [...back.segments, first, ...on.segments],
      ends: [back.end, on.end],
    };
  });
}

/**
 * The paths that take the track's colour: those that lead through and, among them, those that a set route uses. If the
 * switches leave no way through, all are lit, so that an occupied track always shows.
 */
export function litPaths(paths: readonly TrackPath[], routed: ReadonlySet<number>): readonly TrackPath[] {
  const through = paths.filter(({ ends }) => ends.every(({ at }) => at === 'joint' || at === 'open'));
  const used = through.filter(({ segments }) => segments.some((segment) => routed.has(segment)));
  return [used, through].find(({ length }) => length > 0) ?? paths;
}
