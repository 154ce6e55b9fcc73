import { minBy } from '../min-by';
import type { RouteEntry } from '../schema/elements';
import { type ElementList, isRouteEntry } from './element-list';
import { isWithTraffic, type ThroatMove, movesOver } from './moves';
import { bladesOf, isOpenLine, type LayoutSlot, slotsOf, throatsOf, type StationLayout } from './model';

const MAX_TRIES = 50_000;

/** The names that each slot may still have. */
type Candidates = ReadonlyMap<LayoutSlot, readonly string[]>;

interface Assignment {
  candidates: Candidates;
  moves: [RouteEntry, ThroatMove][];
}

/**
 * Names a layout's slots from the interlocking table, by a backtracking search that matches each route to a move. If a
 * main route matches no move, names nothing and returns that route.
 */
export function nameFromTable(yard: StationLayout, list: ElementList): RouteEntry | undefined {
  const roads = new Set(yard.roads.map(({ entry }) => entry.track));
  const arrives = ({ tracks = [] }: RouteEntry): boolean => tracks.some((track) => roads.has(track));
  // Arrival routes name their line, so they narrow the search most. Shunt routes come last, as they may match nothing.
  const rank = (route: RouteEntry): number => (route.kind === 'route' ? 0 : 2) + (arrives(route) ? 0 : 1);
  const routes = list.entries
    .filter(isRouteEntry)
    .filter(({ signal, tracks }) => signal && tracks)
    .sort((a, b) => rank(a) - rank(b) || `${a.signal}`.localeCompare(`${b.signal}`, 'en', { numeric: true }))
    .map((route) => ({ route, moves: candidateMoves(route, yard, roads) }));

  let [tries, furthest] = [0, 0];
  const search = (index: number, choices: Candidates): Assignment | undefined => {
    const next = routes[index];
    if (!next) return { candidates: choices, moves: [] };
    furthest = Math.max(furthest, index);
    for (const move of next.moves) {
      const narrowed =
        tries++ < MAX_TRIES ? narrowCandidates(choices, next.route, move, roads, list) : undefined;
      const fit = narrowed && search(index + 1, narrowed);
      if (fit) return { ...fit, moves: [[next.route, move], ...fit.moves] };
    }
    return next.route.kind === 'shuntRoute' ? search(index + 1, choices) : undefined;
  };
  const stated = slotsOf(yard).filter(({ kind, name }) => kind !== 'blockTrack' && name !== undefined);
  const fit = search(0, new Map(stated.map((slot) => [slot, [slot.name ?? '']])));
  if (!fit) return routes[furthest]?.route;
  applyAssignment(yard, fit, list);
  for (const [route, move] of fit.moves) nameOpenLine(route, move, list);
  return undefined;
}

/** The moves that a route could be. Those with the traffic and over as many switches as the route lists come first. */
function candidateMoves(route: RouteEntry, yard: StationLayout, roads: ReadonlySet<string>): ThroatMove[] {
  const road = route.tracks?.findLast((track) => roads.has(track));
  const toSpur = throatsOf(yard)
    .flatMap(({ ends }) => ends)
    .find(({ spur }) => spur?.name === route.tracks?.at(-1));
  const stated = Object.keys(route.switches ?? {}).length;
  const cost = (move: ThroatMove): number =>
    (route.kind === 'shuntRoute' || isWithTraffic(move) ? 0 : 100) +
    stated -
    new Set(move.passage.passes.map((pass) => pass.switch)).size;
  return throatsOf(yard)
    .flatMap(({ passages }) => passages.flatMap((passage) => movesOver(passage, route.kind === 'shuntRoute')))
    .filter(({ inward, passage: { start, outlet } }) =>
      inward
        ? start.road.entry.track === road
        : road === undefined && (toSpur ? outlet === toSpur : isOpenLine(outlet)),
    )
    .sort((a, b) => cost(a) - cost(b));
}

/** The candidates that remain if the route is this move, or undefined if it cannot be. */
function narrowCandidates(
  before: Candidates,
  route: RouteEntry,
  move: ThroatMove,
  roads: ReadonlySet<string>,
  list: ElementList,
): Candidates | undefined {
  const choices = new Map(before);
  const keep = (slot: LayoutSlot, fits: (name: string) => boolean, all: readonly string[] = []): boolean => {
    const had = choices.get(slot);
    const left = (had ?? all).filter(fits);
    choices.set(slot, left);
    const [only] = left;
    if (left.length !== 1 || had?.length === 1 || slot.kind === 'track') return left.length > 0;
    // A switch or signal fills only one slot, but a track circuit may hold several switches.
    return [...choices.keys()].every(
      (other) => other === slot || other.kind !== slot.kind || keep(other, (name) => name !== only),
    );
  };
  const oneOf = (slot: LayoutSlot, names: readonly string[]): boolean =>
    keep(slot, (name) => names.includes(name), names);
  const { signal = '', tracks = [], switches = {} } = route;

  const { outlet } = move.passage;
  const outward = (move.inward ? tracks.toReversed() : tracks).filter((track) => !roads.has(track));
  const line = outward.find((track) => list.find('track', track)?.kind === 'blockTrack');
  const fits =
    oneOf(move.signal, [signal]) &&
    (line === undefined || move.inward || oneOf(outlet.line, [line])) &&
    move.passage.passes.every(
      (pass) =>
        (!list.statesSwitches ||
          oneOf(
            pass.switch,
            Object.keys(switches).filter((name) => switches[name] === pass.position),
          )) &&
        oneOf(pass.blade.circuit, outward),
    );
  const settled = [...choices].flatMap(([{ kind }, names]) =>
    kind === 'track' || names.length > 1 ? [] : `${kind} ${names[0]}`,
  );
  return fits && new Set(settled).size === settled.length ? choices : undefined;
}

function applyAssignment(yard: StationLayout, { candidates, moves }: Assignment, list: ElementList): void {
  for (const [slot, names] of candidates) if (names.length === 1) slot.name = names[0];
  const routesOver = (track: string): number =>
    moves.filter(([{ tracks }]) => tracks?.includes(track)).length;
  for (const connection of throatsOf(yard).flatMap(({ connections }) => connections)) {
    const { name = '?' } = connection.switch;
    const listed = list.find('switch', name);
    const own = (listed?.kind === 'switch' && listed.tracks) || [];
    // Of the circuits shared by all routes over a switch, pick the one that the fewest routes use (innermost on a tie).
    const cost = (track: string): number =>
      (own.includes(track) ? -2e6 : 0) +
      (list.find('track', track)?.kind === 'track' ? 0 : 1e6) +
      routesOver(track) * 2 +
      (track.startsWith(name) ? 0 : 1);
    for (const { circuit } of bladesOf(connection))
      circuit.name ??= minBy(candidates.get(circuit) ?? [], cost);
  }
}

/** Names the open line's tracks: those of the route that lie beyond its outermost switch. */
function nameOpenLine(route: RouteEntry, { inward, passage }: ThroatMove, list: ElementList): void {
  const { start, outlet, passes } = passage;
  if (!isOpenLine(outlet)) return;
  const own = (names: readonly string[] = []): string[] => names.filter((name) => list.find('track', name));
  const outward = inward ? own(route.tracks).reverse() : own(route.tracks);
  const further = outward.slice(
    outward.indexOf(passes.at(-1)?.blade.circuit.name ?? start.road.entry.track) + 1,
  );
  const signal = list.find('mainSignal', route.signal);
  const firstBlock = further.findIndex(
    (name, index) =>
      list.find('track', name)?.kind === 'blockTrack' ||
      (index === further.length - 1 && !outlet.plain.some((slot) => slot.name === name)),
  );
  const [plain, block] =
    inward || firstBlock < 0
      ? [further, inward && signal && 'approach' in signal ? own(signal.approach) : []]
      : [further.slice(0, firstBlock), further.slice(firstBlock)];
  const path = [...outlet.road.path, outlet.side];
  const { left, right } = outlet.road.entry;
  const stated = (outlet.side === 'left' ? left : right) ?? {};
  if (!stated.plain && outlet.plain.length === 0)
    outlet.plain = plain.map((name) => ({ kind: 'track', path: [...path, 'plain'], name }));
  if (!stated.block && outlet.block.length < block.length)
    outlet.block = block.map((name) => ({ kind: 'blockTrack', path: [...path, 'block'], name }));
  if (!inward) outlet.direction.name ??= route.block;
}
