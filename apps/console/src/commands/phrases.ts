import type { StationHeading } from '@gwanje/contract';
import { ACTION_NAMES, ACTIONS } from '@gwanje/protocol';
import { type Element, elementById, isRoute, type Route, type Station } from '@gwanje/territory';
import { CENTRE_ACTIONS, isCentreAction } from './centre-actions';
import type { Order } from './order';

/** Something that can be typed after a station: an order, or an element to go to. */
export interface Phrase {
  /** The first is the one that completion writes. */
  spellings: string[];
  element?: Element;
  order?: Order;
}

/** `route.cancel` is typed `cancel`. An action on the station keeps its whole name, as `set` alone says too little. */
function wordsFor(action: Order['action']): string[] {
  if (isCentreAction(action))
    return [action === 'stack.add' ? 'stack' : action.replace('.', ' '), action, CENTRE_ACTIONS[action].ko];
  const { kinds, name } = ACTIONS[action];
  const short = kinds.length > 0 ? [action.slice(action.indexOf('.') + 1)] : [];
  return [...short, action, name.ko];
}

/** A route's entrance and exit, as in `1A 1T`. */
export function endsOf(route: Route, station: Station, neighbours: readonly Station[]): string[] | undefined {
  const last = route.tracks.at(-1);
  const owner = [station, ...neighbours].find(({ code }) => code === last?.station);
  const entrance = route.signal === undefined ? undefined : elementById(station, route.signal);
  const exit = last && owner && elementById(owner, last.id);
  return entrance && exit && [entrance.name, exit.name];
}

/** The other stations that this one's routes lead into. */
export const reachedFrom = (station: Station | undefined): string[] => [
  ...new Set(
    station?.elements
      .filter(isRoute)
      .flatMap(({ tracks }) => tracks.map((track) => track.station))
      .filter((code) => code !== station.code),
  ),
];

export function phrasesOf(
  station: Station,
  neighbours: readonly Station[],
  link: StationHeading['link'],
): Phrase[] {
  const allowed = ACTION_NAMES.filter((action) => link && ACTIONS[action].profiles.includes(link.profile));
  const setsRoutes = allowed.includes('route.set');
  const actionsOn = (element: Element): Order['action'][] => [
    ...allowed.filter((action) => ACTIONS[action].kinds.includes(element.kind)),
    ...(setsRoutes && isRoute(element) ? (['stack.add'] as const) : []),
  ];
  const onStation: Order['action'][] = [
    ...allowed.filter((action) => ACTIONS[action].kinds.length === 0),
    ...(setsRoutes ? (['auto.on', 'auto.off', 'stack.resume', 'stack.clear'] as const) : []),
  ];
  const orderOf = (action: Order['action'], element?: Element): Order => ({
    station: station.code,
    action,
    element: element?.name ?? null,
    kind: element?.kind ?? null,
  });
  const ends = new Map<Element, string | undefined>(
    station.elements.filter(isRoute).map((route) => [route, endsOf(route, station, neighbours)?.join(' ')]),
  );
  const counts = new Map<string | undefined, number>();
  for (const words of ends.values()) counts.set(words, (counts.get(words) ?? 0) + 1);

  const orders = station.elements.flatMap((element) => {
    const way = ends.get(element);
    // Where two routes share their ends, completion writes the name, which tells them apart.
    const names =
      way === undefined ? [element.name] : counts.get(way) === 1 ? [way, element.name] : [element.name, way];
    return actionsOn(element).map((action): Phrase => {
      const spellings = names.flatMap((name) => wordsFor(action).map((word) => `${name} ${word}`));
      if (action === 'route.set' && way !== undefined) spellings.splice(names[0] === way ? 0 : 1, 0, way);
      return { spellings, element, order: orderOf(action, element) };
    });
  });
  return [
    ...station.elements.map((element) => ({ spellings: [element.name], element })),
    ...orders.filter(({ order }) => order?.action === 'route.set'),
    ...orders.filter(({ order }) => order?.action !== 'route.set'),
    ...onStation.map((action) => ({ spellings: wordsFor(action), order: orderOf(action) })),
  ];
}
