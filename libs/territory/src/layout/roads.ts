import type { ElementKind } from '@gwanje/protocol';
import type { Path, Problems } from '../problems';
import type { EndEntry, LayoutEntry, RoadEntry, Side } from '../schema/layout';
import { connect, type Crossover, passagesOf } from './connections';
import { type End, isOpen, otherSide, type Part, type Road, type Throat, type Yard } from './yard';

/** Signals are lettered A to Z, and each crossover may double the ways through a throat. */
const MOST = { roads: 26, crossoversAtAnEnd: 8 };

/** The ends on which each key has a meaning. */
const STANDS_AT: Record<Exclude<keyof EndEntry, 'ends'>, readonly End['ends'][]> = {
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
const ENDINGS = {
  line: 'as open line',
  edge: 'as open line',
  switch: 'at a switch',
  buffer: 'at a buffer stop',
};

/** Works out what a layout's lines are connected to. Undefined if it has an error. */
export function yardOf(layout: readonly LayoutEntry[], path: Path, problems: Problems): Yard | undefined {
  let faulty = false;
  const fault = (at: Path, message: string): void => {
    faulty = true;
    problems.error(at, message, ['layout']);
  };
  const roads: Road[] = [];
  const crossovers: Crossover[] = [];
  for (const [index, entry] of layout.entries()) {
    const at = [...path, index];
    if (entry.kind === 'crossover') crossovers.push({ entry, path: at });
    else roads.push({ entry, path: at, row: roads.length });
  }
  if (roads.length > MOST.roads) {
    fault(path, `the layout has ${roads.length} lines, and the limit is ${MOST.roads}`);
    return undefined;
  }
  for (const { entry, path: at, row } of roads) {
    if (roads.findIndex((other) => other.entry.track === entry.track) < row)
      fault([...at, 'track'], `the layout has a second line "${entry.track}"`);
    if (entry.end && (entry.kind === 'main' || entry.kind === 'loop'))
      fault(
        [...at, 'end'],
        `only a bay or siding has an "end"; for a buffer stop, write right: { ends: buffer }`,
      );
  }

  const throatAt = (side: Side): Throat => {
    const ends = roads.map((road) => endOf(road, side, fault));
    setDirections(ends);
    const own = crossovers.filter(({ entry }) => (entry.end ?? 'left') === side);
    if (own.length > MOST.crossoversAtAnEnd)
      fault(path, `the ${side} end has ${own.length} crossovers, and the limit is ${MOST.crossoversAtAnEnd}`);
    const connections = connect(ends, own.slice(0, MOST.crossoversAtAnEnd), fault);
    return { side, ends, connections, passages: passagesOf(ends, connections) };
  };
  if (!roads.some(({ entry }) => entry.kind === 'main'))
    fault(path, 'the layout needs a line of the kind main');
  const yard = faulty ? undefined : { roads, throats: { left: throatAt('left'), right: throatAt('right') } };
  return faulty ? undefined : yard;
}

function usualEnding({ kind, end = 'left' }: RoadEntry, side: Side): End['ends'] {
  if (kind === 'main') return 'line';
  return kind === 'loop' || end === side ? 'switch' : 'buffer';
}

function endOf(road: Road, side: Side, fault: (path: Path, message: string) => void): End {
  const { ends = usualEnding(road.entry, side), ...stated } = road.entry[side] ?? {};
  const path = [...road.path, side];
  for (const [key, endings] of Object.entries(STANDS_AT)) {
    const unused = !endings.includes(ends) || (key === 'shuntIn' && ends === 'switch' && !stated.spur);
    if (unused && stated[key as keyof typeof stated] !== undefined)
      fault(
        [...path, key],
        `"${key}" has no place here: line "${road.entry.track}" ends ${ENDINGS[ends]} on the ${side}`,
      );
  }
  const part = (kind: ElementKind, key: keyof EndEntry, name?: string): Part => ({
    kind,
    path: [...path, key],
    name,
  });
  return {
    ...{ road, side, ends, arrives: false, departs: false },
    starting: part('mainSignal', 'starting', stated.starting),
    shuntOut: part('shuntSignal', 'shuntOut', stated.shuntOut),
    home: part('mainSignal', 'home', stated.home),
    shuntIn: part('shuntSignal', 'shuntIn', stated.shuntIn),
    direction: part('blockDirection', 'direction', stated.direction),
    line: part('blockTrack', 'block'),
    spur: stated.spur === undefined ? undefined : part('track', 'spur', stated.spur),
    plain: (stated.plain ?? []).map((name) => part('track', 'plain', name)),
    block: (stated.block ?? []).map((name) => part('blockTrack', 'block', name)),
  };
}

/** Trains keep left, so the upper lines run to the right. A single line, or a middle one, is worked both ways. */
function setDirections(ends: readonly End[]): void {
  const open = ends.filter(isOpen);
  // A branch is a line of its own, and does not make a single line double.
  for (const lines of [
    open.filter((end) => end.ends === 'line'),
    open.filter((end) => end.ends === 'edge'),
  ]) {
    for (const [place, end] of lines.entries()) {
      const fromMiddle = place - (lines.length - 1) / 2;
      const runs = end.road.entry.runs ?? (fromMiddle === 0 ? 'both' : fromMiddle < 0 ? 'right' : 'left');
      end.arrives = runs !== end.side;
      end.departs = runs !== otherSide(end.side);
    }
  }
}
