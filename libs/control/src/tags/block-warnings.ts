import { explain, type Explanation, type Tag } from '@gwanje/contract';
import { isRoute } from '@gwanje/territory';
import type { RailwayModel } from '../railway-model';
import { routePassesTag } from './restrictions';

/** Lists the ways in which a train may still enter a block, which restricts only the centre's commands. */
export function blockWarnings(railway: RailwayModel, tag: Tag): Explanation[] {
  if (tag.type !== 'block') return [];
  return railway.territory.stations.flatMap((station) => {
    const { code, elements } = station;
    const routes = elements.filter(isRoute).filter((route) => routePassesTag(railway, code, route, tag));
    if (routes.length === 0 && code !== tag.station) return [];
    const [mode] = railway.statesOf('mode', station);
    if (!mode) return explain('warning.unknown', { station: code });
    const local = explain('warning.local', { station: code });
    const ofRoutes = routes.flatMap(({ id, name, signal }) => {
      const { set, fleet } = railway.state('route', { station: code, id }) ?? {};
      const entrance =
        signal === undefined ? undefined : railway.topology.element({ station: code, id: signal });
      const fleetAtSignal =
        entrance?.kind === 'mainSignal' &&
        railway.state('mainSignal', { station: code, id: entrance.id })?.fleet;
      if (fleet || (set && fleetAtSignal)) return explain('warning.fleet', { station: code, route: name });
      if (!set) return [];
      return explain('warning.route-set', { station: code, route: name });
    });
    return [...(mode.local ? [local] : []), ...ofRoutes];
  });
}
