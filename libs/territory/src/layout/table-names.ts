import { cheapest } from '../geometry';
import type { RouteEntry } from '../schema/elements';
import { type ElementList, isRouteEntry } from './element-list';
import { isWithTraffic, type Move, movesOver } from './moves';
import { bladesOf, isOpen, type Part, partsOf, throatsOf, type Yard } from './yard';

const MOST_TRIES = 50_000;

/** The names that each part may still have. */
type Choices = ReadonlyMap<Part, readonly string[]>;

interface Fit {
  choices: Choices;
  moves: [RouteEntry, Move][];
}

/**
 * Names a layout's parts from the interlocking table, by finding the move that each route is. Returns a main route
 * that it could find no move for, and then names nothing.
 */
export function nameFromTable(yard: Yard, list: ElementList): RouteEntry | undefined {
  const roads = new Set(yard.roads.map(({ entry }) => entry.track));
  const arrives = ({ tracks = [] }: RouteEntry): boolean => tracks.some((track) => roads.has(track));
  // Arrivals name their roads, so they settle the most. A shunt route may start where the layout has no signal.
  const rank = (route: RouteEntry): number => (route.kind === 'route' ? 0 : 2) + (arrives(route) ? 0 : 1);
  const routes = list.entries
    .filter(isRouteEntry)
    .filter(({ signal, tracks }) => signal && tracks)
    .sort((a, b) => rank(a) - rank(b) || `${a.signal}`.localeCompare(`${b.signal}`, 'en', { numeric: true }))
    .map((route) => ({ route, moves: likelyMoves(route, yard, roads) }));

  let [tries, furthest] = [0, 0];
  const search = (place: number, choices: Choices): Fit | undefined => {
    const next = routes[place];
    if (!next) return { choices, moves: [] };
    furthest = Math.max(furthest, place);
    for (const move of next.moves) {
      const narrowed = tries++ < MOST_TRIES ? narrow(choices, next.route, move, roads, list) : undefined;
      const fit = narrowed && search(place + 1, narrowed);
      if (fit) return { ...fit, moves: [[next.route, move], ...fit.moves] };
    }
    return next.route.kind === 'shuntRoute' ? search(place + 1, choices) : undefined;
  };
  const stated = partsOf(yard).filter(({ kind, name }) => kind !== 'blockTrack' && name !== undefined);
  const fit = search(0, new Map(stated.map((part) => [part, [part.name ?? '']])));
  if (!fit) return routes[furthest]?.route;
  settle(yard, fit, list);
  for (const [route, move] of fit.moves) nameLine(route, move, list);
  return undefined;
}

/** Best first: with the traffic, over as many switches as the route names, and on the left. */
function likelyMoves(route: RouteEntry, yard: Yard, roads: ReadonlySet<string>): Move[] {
  const road = route.tracks?.findLast((track) => roads.has(track));
  const toSpur = throatsOf(yard)
    .flatMap(({ ends }) => ends)
    .find(({ spur }) => spur?.name === route.tracks?.at(-1));
  const stated = Object.keys(route.switches ?? {}).length;
  const doubt = (move: Move): number =>
    (route.kind === 'shuntRoute' || isWithTraffic(move) ? 0 : 100) +
    stated -
    new Set(move.passage.passes.map((pass) => pass.switch)).size;
  return throatsOf(yard)
    .flatMap(({ passages }) => passages.flatMap((passage) => movesOver(passage, route.kind === 'shuntRoute')))
    .filter(({ inward, passage: { start, outlet } }) => {
      return inward
        ? start.road.entry.track === road
        : road === undefined && (toSpur ? outlet === toSpur : isOpen(outlet));
    })
    .sort((a, b) => doubt(a) - doubt(b));
}

/** What is left to choose from if a route is this move; undefined if it cannot be. */
function narrow(
  before: Choices,
  route: RouteEntry,
  move: Move,
  roads: ReadonlySet<string>,
  list: ElementList,
): Choices | undefined {
  const choices = new Map(before);
  const keep = (part: Part, fits: (name: string) => boolean, all: readonly string[] = []): boolean => {
    const had = choices.get(part);
    const left = (had ?? all).filter(fits);
    choices.set(part, left);
    const [only] = left;
    if (left.length !== 1 || had?.length === 1 || part.kind === 'track') return left.length > 0;
    // A switch or signal is in one place only, but a circuit may hold several switches.
    return [...choices.keys()].every(
      (other) => other === part || other.kind !== part.kind || keep(other, (name) => name !== only),
    );
  };
  const oneOf = (part: Part, names: readonly string[]): boolean =>
    keep(part, (name) => names.includes(name), names);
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

function settle(yard: Yard, { choices, moves }: Fit, list: ElementList): void {
  for (const [part, names] of choices) if (names.length === 1) part.name = names[0];
  const routesOver = (track: string): number =>
    moves.filter(([{ tracks }]) => tracks?.includes(track)).length;
  for (const connection of throatsOf(yard).flatMap(({ connections }) => connections)) {
    const { name = '?' } = connection.switch;
    const listed = list.find('switch', name);
    const own = (listed?.kind === 'switch' && listed.tracks) || [];
    // Of the circuits that all of a switch's routes share, its own is the one that the fewest other routes use, and the innermost of equals.
    const doubt = (track: string): number =>
      (own.includes(track) ? -2e6 : 0) +
      (list.find('track', track)?.kind === 'track' ? 0 : 1e6) +
      routesOver(track) * 2 +
      (track.startsWith(name) ? 0 : 1);
    for (const { circuit } of bladesOf(connection))
      circuit.name ??= cheapest(choices.get(circuit) ?? [], doubt);
  }
}

/** A route's tracks beyond its outermost switch are those of the open line. */
function nameLine(route: RouteEntry, { inward, passage }: Move, list: ElementList): void {
  const { start, outlet, passes } = passage;
  if (!isOpen(outlet)) return;
  const own = (names: readonly string[] = []): string[] => names.filter((name) => list.find('track', name));
  const outward = inward ? own(route.tracks).reverse() : own(route.tracks);
  const further = outward.slice(
    outward.indexOf(passes.at(-1)?.blade.circuit.name ?? start.road.entry.track) + 1,
  );
  const signal = list.find('mainSignal', route.signal);
  const firstBlock = further.findIndex(
    (name, place) =>
      list.find('track', name)?.kind === 'blockTrack' ||
      (place === further.length - 1 && !outlet.plain.some((part) => part.name === name)),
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
