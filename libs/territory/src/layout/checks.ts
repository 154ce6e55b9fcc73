import { didYouMean, sameButForCase } from '../likeness';
import type { Path, Problems } from '../problems';
import type { RouteEntry } from '../schema/elements';
import type { ElementList } from './element-list';
import { usualMoves } from './moves';
import { bladesOf, type Part, partsOf, throatsOf, type Yard } from './yard';

const DRAWN_KINDS = new Set(['track', 'blockTrack', 'switch', 'mainSignal', 'shuntSignal']);

const some = (names: readonly string[]): string =>
  names.slice(0, 12).join(', ') + (names.length > 12 ? ` and ${names.length - 12} more` : '');

/** Whether every part that must have a name has one, and one of its own. */
export function checkNames(
  yard: Yard,
  list: ElementList,
  misfit: RouteEntry | undefined,
  path: Path,
  problems: Problems,
): boolean {
  const faults: [Path, string][] = [];
  const roads = yard.roads.map((road): Part => ({
    kind: 'track',
    path: [...road.path, 'track'],
    name: road.entry.track,
  }));
  const connections = throatsOf(yard).flatMap((throat) => throat.connections);
  const circuits = new Set(connections.flatMap(bladesOf).map(({ circuit }) => circuit));
  const parts = [...roads, ...partsOf(yard)];

  const taken = new Map<string, Part>();
  for (const part of parts) {
    const { kind, name, path: at } = part;
    if (name === undefined) continue;
    const family = kind === 'blockTrack' ? 'track' : kind;
    const other = taken.get(`${family} ${name}`);
    // A safety siding has no circuit but that of its switch.
    const shared = other && circuits.has(other) && (circuits.has(part) || at.at(-1) === 'spur');
    if (other && !shared) faults.push([at, `the layout has ${family} "${name}" in two places`]);
    taken.set(`${family} ${name}`, other ?? part);
    if (list.isWhole && !list.find(kind, name)) {
      const hint = didYouMean(
        sameButForCase(
          name,
          list.entries.map((entry) => entry.name),
        ),
      );
      faults.push([
        at,
        `the layout names ${kind} "${name}", which is not among the station's elements${hint}`,
      ]);
    }
  }
  if (misfit && faults.length === 0) {
    faults.push([
      path,
      `the layout has no way for route "${misfit.name}" that agrees with its tracks, its switches and the other routes`,
    ]);
  }
  const placed = new Set(parts.map(({ kind, name }) => list.find(kind, name)));
  const unplaced = list.entries.filter((entry) => DRAWN_KINDS.has(entry.kind) && !placed.has(entry));
  for (const connection of faults.length > 0 ? [] : connections) {
    const { from, outer } = connection;
    const part = [connection.switch, ...bladesOf(connection).map(({ circuit }) => circuit)].find(
      ({ name }) => !name,
    );
    if (!part) continue;
    const free = some(unplaced.filter(({ kind }) => kind === part.kind).map(({ name }) => name));
    faults.push([
      connection.path,
      `name the "${part.path.at(-1)}" between lines "${from.road.entry.track}" and "${outer.end.road.entry.track}" on the ${from.side}${free && `; not yet placed are ${free}`}`,
    ]);
  }
  for (const [at, message] of faults) problems.error(at, message, ['layout', 'elements']);
  if (faults.length === 0 && unplaced.length > 0)
    problems.warning(
      path,
      `the layout has no place for ${some(unplaced.map(({ name }) => name))}; they are in the element table only`,
    );
  return faults.length === 0;
}

/** Warns of a line on which a train would be trapped, or which none can reach. */
export function checkWorking(yard: Yard, problems: Problems): void {
  const moves = usualMoves(yard);
  for (const road of yard.roads) {
    const has = (inward: boolean): boolean =>
      moves.some((move) => move.inward === inward && move.passage.start.road === road);
    if (has(true) && has(false)) continue;
    problems.warning(
      road.path,
      `no route leads ${has(true) ? 'out of' : 'into'} line "${road.entry.track}"; add a crossover, or let its main line run both ways`,
    );
  }
}
