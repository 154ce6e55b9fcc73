import type { Drawing, SwitchPosition } from '@gwanje/territory';

/** How a run ends: at a joint between track circuits, at a leg that is not set, at blades with no position, or plainly. */
export type RunEnd = { at: 'joint' | 'blades' | 'open' } | { at: 'gap'; switch: number; leg: SwitchPosition };

/** A way through one track circuit that a train could take without a break, as the switches lie. */
export interface Run {
  nodes: number[];
  segments: number[];
  ends: [RunEnd, RunEnd];
}

/** Cuts a track circuit's segments into runs. A switch with no position has a gap in both legs. */
export function runsOf(
  { nodes, segments }: Drawing,
  own: readonly number[],
  positionOf: (id: number) => SwitchPosition | null,
): Run[] {
  const left = new Set(own);

  function beyond(node: number, segment: number): number | RunEnd {
    const { turnout, segments: meeting = [] } = nodes[node] ?? {};
    let next = meeting[meeting.indexOf(segment) ^ 1];
    if (turnout) {
      const position = positionOf(turnout.switch);
      const leg = segment === turnout.normal ? 'normal' : 'reverse';
      if (segment !== turnout.toe && leg !== position) return { at: 'gap', switch: turnout.switch, leg };
      if (!position) return { at: 'blades' };
      next = segment === turnout.toe ? turnout[position] : turnout.toe;
    }
    if (next !== undefined && left.delete(next)) return next;
    // A joint's gap at a turnout would read as a leg that is not set.
    return { at: turnout || (next === undefined && !nodes[node]?.join) ? 'open' : 'joint' };
  }

  function walk(node: number, segment: number): { nodes: number[]; segments: number[]; end: RunEnd } {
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

  return own.flatMap((first): Run | [] => {
    const segment = segments[first];
    if (!segment || !left.delete(first)) return [];
    const [back, on] = [walk(segment.from, first), walk(segment.to, first)];
    return {
      nodes: [...back.nodes.reverse(), ...on.nodes],
      segments: [...back.segments, first, ...on.segments],
      ends: [back.end, on.end],
    };
  });
}

/**
 * The runs that take the track's colour: those that lead through and, of these, the ones that a set route uses.
 * Where the switches leave no way through it is all of them, so that an occupied track always shows.
 */
export function litRuns(runs: readonly Run[], routed: ReadonlySet<number>): readonly Run[] {
  const through = runs.filter(({ ends }) => ends.every(({ at }) => at === 'joint' || at === 'open'));
  const used = through.filter(({ segments }) => segments.some((segment) => routed.has(segment)));
  return [used, through].find(({ length }) => length > 0) ?? runs;
}
