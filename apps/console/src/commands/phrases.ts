import type { StationHeading } from '@gwanje/contract';
import { ACTION_NAMES, ACTIONS } from '@gwanje/protocol';
import { type Element, elementById, isRoute, type Route, type Station } from '@gwanje/territory';
import { CENTRE_ACTIONS, isCentreAction } from './centre-actions';
import type { CommandIntent } from './command-intent';

/** What can be typed after a station's name: a command, or an element to go to. */
export interface CommandPhrase {
  /** Completion inserts the first spelling. */
  spellings: string[];
  element?: Element;
  intent?: CommandIntent;
}

/** `route.cancel` is typed as `cancel`. A station-wide action keeps its full name, as `set` alone is ambiguous. */
function actionSpellings(action: CommandIntent['action']): string[] {
  if (isCentreAction(action))
    return [action === 'stack.add' ? 'stack' : action.replace('.', ' '), action, CENTRE_ACTIONS[action].ko];
  const { kinds, name } = ACTIONS[action];
  const short = kinds.length > 0 ? [action.slice(action.indexOf('.') + 1)] : [];
  return [...short, action, name.ko];
}

/** A route's entrance and exit, as in `1A 1T`. */
function routeEnds(route: Route, station: Station, neighbours: readonly Station[]): string[] | undefined {
  const last = route.tracks.at(-1);
  const owner = [station, ...neighbours].find(({ code }) => code === last?.station);
  const entrance = route.signal === undefined ? undefined : elementById(station, route.signal);
  const exit = last && owner && elementById(owner, last.id);
  return entrance && exit && [entrance.name, exit.name];
}

/** The other stations that this one's routes lead into. */
export const neighbourCodes = (station: Station | undefined): string[] => [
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
): CommandPhrase[] {
  const allowed = ACTION_NAMES.filter((action) => link && ACTIONS[action].profiles.includes(link.profile));
  const setsRoutes = allowed.includes('route.set');
  const actionsOn = (element: Element): CommandIntent['action'][] => [
    ...allowed.filter((action) => ACTIONS[action].kinds.includes(element.kind)),
    ...(setsRoutes && isRoute(element) ? (['stack.add'] as const) : []),
  ];
  const onStation: CommandIntent['action'][] = [
    ...allowed.filter((action) => ACTIONS[action].kinds.length === 0),
    ...(setsRoutes ? (['auto.on', 'auto.off', 'stack.resume', 'stack.clear'] as const) : []),
  ];
  const intentOf = (action: CommandIntent['action'], element?: Element): CommandIntent => ({
    station: station.code,
    action,
    element: element?.name ?? null,
    kind: element?.kind ?? null,
  });
  const routes = station.elements.filter(isRoute);
  const ends = new Map<Element, string | undefined>(
    routes.map((route) => [route, routeEnds(route, station, neighbours)?.join(' ')]),
  );
  const counts = new Map<string | undefined, number>();
  for (const words of ends.values()) counts.set(words, (counts.get(words) ?? 0) + 1);

  const commands = station.elements.flatMap((element) => {
    const way = ends.get(element);
    // If two routes share their ends, completion inserts the route's name, which is unique.
    const names =
      way === undefined ? [element.name] : counts.get(way) === 1 ? [way, element.name] : [element.name, way];
    return actionsOn(element).map((action): CommandPhrase => {
      const spellings = names.flatMap((name) => actionSpellings(action).map((word) => `${name} ${word}`));
      if (action === 'route.set' && way !== undefined) spellings.splice(names[0] === way ? 0 : 1, 0, way);
      return { spellings, element, intent: intentOf(action, element) };
    });
  });
  return [
    ...station.elements.map((element) => ({ spellings: [element.name], element })),
    ...commands.filter(({ intent }) => intent?.action === 'route.set'),
    ...commands.filter(({ intent }) => intent?.action !== 'route.set'),
    ...onStation.map((action) => ({ spellings: actionSpellings(action), intent: intentOf(action) })),
  ];
}
