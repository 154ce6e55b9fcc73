import { didYouMean, findLooseMatch, listBriefly } from '../suggestions';
import type { DataPath, ProblemCollector } from '../problems';
import type { RouteEntry } from '../schema/elements';
import type { ElementList } from './element-list';
import { defaultMoves } from './moves';
import { bladesOf, type LayoutSlot, slotsOf, throatsOf, type StationLayout } from './model';

const DRAWN_KINDS = new Set(['track', 'blockTrack', 'switch', 'mainSignal', 'shuntSignal']);

const listNames = (names: readonly string[]): string => listBriefly(names, 12);

/** Checks that every slot that needs a name has a unique one. Returns false after reporting an error. */
export function checkNames(
  yard: StationLayout,
  list: ElementList,
  unmatchedRoute: RouteEntry | undefined,
  path: DataPath,
  problems: ProblemCollector,
): boolean {
  const errors: [DataPath, string][] = [];
  const roads = yard.roads.map((road): LayoutSlot => ({
    kind: 'track',
    path: [...road.path, 'track'],
    name: road.entry.track,
  }));
  const connections = throatsOf(yard).flatMap((throat) => throat.connections);
  const circuits = new Set(connections.flatMap(bladesOf).map(({ circuit }) => circuit));
  const parts = [...roads, ...slotsOf(yard)];

  const taken = new Map<string, LayoutSlot>();
  for (const part of parts) {
    const { kind, name, path: at } = part;
    if (name === undefined) continue;
    const family = kind === 'blockTrack' ? 'track' : kind;
    const other = taken.get(`${family} ${name}`);
    // A safety siding may share the track circuit of its switch.
    const shared = other && circuits.has(other) && (circuits.has(part) || at.at(-1) === 'spur');
    if (other && !shared) errors.push([at, `the layout has ${family} "${name}" in two places`]);
    taken.set(`${family} ${name}`, other ?? part);
    if (list.isComplete && !list.find(kind, name)) {
      const listed = list.entries.map((entry) => entry.name);
      const hint = didYouMean(findLooseMatch(name, listed));
      const message = `the layout names ${kind} "${name}", which is not among the station's elements${hint}`;
      errors.push([at, message]);
    }
  }
  if (unmatchedRoute && errors.length === 0) {
    errors.push([
      path,
      `the layout has no way for route "${unmatchedRoute.name}" that agrees with its tracks, its switches and the other routes`,
    ]);
  }
  const placed = new Set(parts.map(({ kind, name }) => list.find(kind, name)));
  const unplaced = list.entries.filter((entry) => DRAWN_KINDS.has(entry.kind) && !placed.has(entry));
  for (const connection of errors.length > 0 ? [] : connections) {
    const { from, outer } = connection;
    const part = [connection.switch, ...bladesOf(connection).map(({ circuit }) => circuit)].find(
      ({ name }) => !name,
    );
    if (!part) continue;
    const free = listNames(unplaced.filter(({ kind }) => kind === part.kind).map(({ name }) => name));
    errors.push([
      connection.path,
      `name the "${part.path.at(-1)}" between lines "${from.road.entry.track}" and "${outer.end.road.entry.track}" on the ${from.side}${free && `; not yet placed are ${free}`}`,
    ]);
  }
  for (const [at, message] of errors) problems.error(at, message, ['layout', 'elements']);
  if (errors.length === 0 && unplaced.length > 0)
    problems.warning(
      path,
      `the layout has no place for ${listNames(unplaced.map(({ name }) => name))}; they are in the element table only`,
    );
  return errors.length === 0;
}

/** Warns about a line that trains cannot enter, or cannot leave. */
export function warnOfUnreachableLines(yard: StationLayout, problems: ProblemCollector): void {
  const moves = defaultMoves(yard);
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
