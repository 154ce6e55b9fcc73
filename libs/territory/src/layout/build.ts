import type { ElementKind } from '@gwanje/protocol';
import type { DataPath, ProblemCollector } from '../problems';
import type { EndEntry, LayoutEntry, RoadEntry, Side } from '../schema/layout';
import { buildConnections, type LayoutCrossover, passagesOf, type ReportError } from './connections';
import {
  type LineEnd,
  otherSide,
  type LayoutSlot,
  type LayoutLine,
  type Throat,
  type StationLayout,
} from './model';

/** Signals are lettered A to Z, and each crossover may double the number of paths through a throat. */
const MAX = { roads: 26, crossoversAtAnEnd: 8 };

/** The kinds of line end at which each key is allowed. */
const VALID_ENDINGS: Record<Exclude<keyof EndEntry, 'ends'>, readonly LineEnd['ends'][]> = {
  switch: ['switch'],
  circuit: ['switch'],
  spur: ['switch'],
  starting: ['line', 'edge', 'switch'],
  shuntOut: ['line', 'edge', 'switch'],
  shuntIn: ['line', 'edge', 'switch'],
  home: ['line', 'edge'],
  plain: ['line', 'edge'],
  block: ['line', 'edge'],
  direction: ['line', 'edge'],
};
const ENDING_PHRASES = {
  line: 'as open line',
  edge: 'as open line',
  switch: 'at a switch',
  buffer: 'at a buffer stop',
};

/** Works out how a layout's lines are connected. Returns undefined after reporting an error. */
export function buildLayout(
  layout: readonly LayoutEntry[],
  path: DataPath,
  problems: ProblemCollector,
): StationLayout | undefined {
  let failed = false;
  const report = (at: DataPath, message: string): void => {
    failed = true;
    problems.error(at, message, ['layout']);
  };
  const roads: LayoutLine[] = [];
  const crossovers: LayoutCrossover[] = [];
  for (const [index, entry] of layout.entries()) {
    const at = [...path, index];
    if (entry.kind === 'crossover') crossovers.push({ entry, path: at });
    else roads.push({ entry, path: at, row: roads.length });
  }
  if (roads.length > MAX.roads) {
    report(path, `the layout has ${roads.length} lines, and the limit is ${MAX.roads}`);
    return undefined;
  }
  for (const { entry, path: at, row } of roads) {
    if (roads.findIndex((other) => other.entry.track === entry.track) < row)
      report([...at, 'track'], `the layout has a second line "${entry.track}"`);
    if (entry.end && (entry.kind === 'main' || entry.kind === 'loop'))
      report(
        [...at, 'end'],
        `only a bay or siding has an "end"; for a buffer stop, write right: { ends: buffer }`,
      );
  }

  const throatAt = (side: Side): Throat => {
    const ends = roads.map((road) => buildLineEnd(road, side, report));
    setDirections(ends);
    const own = crossovers.filter(({ entry }) => (entry.end ?? 'left') === side);
    if (own.length > MAX.crossoversAtAnEnd)
      report(path, `the ${side} end has ${own.length} crossovers, and the limit is ${MAX.crossoversAtAnEnd}`);
    const connections = buildConnections(ends, own.slice(0, MAX.crossoversAtAnEnd), report);
    return { side, ends, connections, passages: passagesOf(ends, connections) };
  };
  if (!roads.some(({ entry }) => entry.kind === 'main'))
    report(path, 'the layout needs a line of the kind main');
  const yard = failed ? undefined : { roads, throats: { left: throatAt('left'), right: throatAt('right') } };
  return failed ? undefined : yard;
}

function defaultEnding({ kind, end = 'left' }: RoadEntry, side: Side): LineEnd['ends'] {
  if (kind === 'main') return 'line';
  return kind === 'loop' || end === side ? 'switch' : 'buffer';
}

function buildLineEnd(road: LayoutLine, side: Side, report: ReportError): LineEnd {
  const { ends = defaultEnding(road.entry, side), ...stated } = road.entry[side] ?? {};
  const path = [...road.path, side];
  for (const [key, endings] of Object.entries(VALID_ENDINGS)) {
    const unused = !endings.includes(ends) || (key === 'shuntIn' && ends === 'switch' && !stated.spur);
    if (unused && stated[key as keyof typeof stated] !== undefined)
      report(
        [...path, key],
        `"${key}" has no place here: line "${road.entry.track}" ends ${ENDING_PHRASES[ends]} on the ${side}`,
      );
  }
  const slot = (kind: ElementKind, key: keyof EndEntry, name?: string): LayoutSlot => ({
    kind,
    path: [...path, key],
    name,
  });
  return {
    road,
    side,
    ends,
    arrives: false,
    departs: false,
    starting: slot('mainSignal', 'starting', stated.starting),
    shuntOut: slot('shuntSignal', 'shuntOut', stated.shuntOut),
    home: slot('mainSignal', 'home', stated.home),
    shuntIn: slot('shuntSignal', 'shuntIn', stated.shuntIn),
    direction: slot('blockDirection', 'direction', stated.direction),
    line: slot('blockTrack', 'block'),
    spur: stated.spur === undefined ? undefined : slot('track', 'spur', stated.spur),
    plain: (stated.plain ?? []).map((name) => slot('track', 'plain', name)),
    block: (stated.block ?? []).map((name) => slot('blockTrack', 'block', name)),
  };
}

/** Trains keep left, so the upper lines run to the right. A single line, or a middle one, is worked both ways. */
function setDirections(ends: readonly LineEnd[]): void {
  // A branch line is counted apart, so that it does not turn a single line into a double one.
  for (const ending of ['line', 'edge']) {
    const lines = ends.filter((end) => end.ends === ending);
    for (const [index, end] of lines.entries()) {
      const fromMiddle = index - (lines.length - 1) / 2;
      const runs = end.road.entry.runs ?? (fromMiddle === 0 ? 'both' : fromMiddle < 0 ? 'right' : 'left');
      end.arrives = runs !== end.side;
      end.departs = runs !== otherSide(end.side);
    }
  }
}
