import { elementById, readTerritory, refKey, type Route, type Station } from '@gwanje/territory';
import { expect } from 'vitest';

export interface ImportedRoute {
  id: string;
  station: Station;
  route: Route;
}

/** Checks an imported file, and returns its territory and its routes with their IDs in the model. */
export function readImported(text: string) {
  const { territory, problems } = readTerritory(text);
  expect(problems).toEqual([]);
  const ids = [...text.matchAll(/# TS2 route (.*)/g)].map(([, id]) => id);
  const routes = territory!.stations
    .flatMap((station) =>
      station.elements.filter(({ kind }) => kind === 'route').map((route) => ({ station, route })),
    )
    .map((placed, index) => ({ ...placed, id: ids[index] }) as ImportedRoute);
  return { territory: territory!, routes };
}

/** The items of a route in the model, found as TS2 finds them. */
function itemsAlong({ trackItems, routes }: any, id: string): any[] {
  const { beginSignal, endSignal, directions } = routes[id];
  const items = [];
  for (let [from, at] = [beginSignal, trackItems[beginSignal].nextTiId]; at !== endSignal;) {
    const item = trackItems[at];
    items.push(item);
    const forward = directions[at] && item.reverseTiId ? item.reverseTiId : item.nextTiId;
    [from, at] = [at, item.previousTiId === from ? forward : item.previousTiId];
  }
  return items.filter(({ __type__ }) => __type__ !== 'SignalItem');
}

/** Asserts that every route has the model's switch positions and no others. Points are matched by where they are drawn. */
export function expectSamePositions(model: any, routes: ImportedRoute[]): void {
  for (const { id, station, route } of routes) {
    const { nodes, origin } = station.drawing!;
    const switchAt = ({ x, y }: any) =>
      nodes.find(
        (node) => node.turnout && Math.hypot(node.x + origin.x - x / 10, node.y + origin.y - y / 10) < 0.3,
      )!.turnout!.switch;
    const wanted = Object.entries(model.routes[id].directions).map(
      ([item, direction]) =>
        `${elementById(station, switchAt(model.trackItems[item]))!.name} ${direction ? 'reverse' : 'normal'}`,
    );
    const stated = route.switches.map(({ id, position }) => `${elementById(station, id)!.name} ${position}`);
    expect(new Set(stated), `route ${id}`).toEqual(new Set(wanted));
    expect(route.steps, `route ${id}`).toBeDefined();
  }
}

/** Asserts that two routes share or foul a track circuit exactly where, in the model, they share or cross an item. */
export function expectSameConflicts(
  model: any,
  { territory, routes }: ReturnType<typeof readImported>,
): void {
  const stations = new Map(territory.stations.map((station) => [station.code, station]));
  const uses = routes.map(({ id, route }) => {
    const items = itemsAlong(model, id);
    const fouled = route.tracks.flatMap(
      (ref) => (elementById(stations.get(ref.station)!, ref.id) as any).fouls,
    );
    return {
      id,
      items: new Set(items.map(({ tiId }) => tiId)),
      barredItems: items.flatMap(({ tiId, conflictTiId }) => [tiId, conflictTiId]),
      tracks: new Set(route.tracks.map(refKey)),
      barredTracks: [...route.tracks, ...fouled].map(refKey),
    };
  });
  const differing = uses.flatMap((one, index) =>
    uses.slice(0, index).flatMap((other) => {
      const inModel =
        one.barredItems.some((id) => other.items.has(id)) ||
        other.barredItems.some((id) => one.items.has(id));
      return inModel === one.barredTracks.some((key) => other.tracks.has(key))
        ? []
        : `${one.id} and ${other.id}`;
    }),
  );
  expect(differing).toEqual([]);
}
