import type { Explanation, Tag } from '@gwanje/contract';
import { isRoute } from '@gwanje/territory';
import { explain } from '../commands/target';
import type { Plant } from '../plant';
import { isOver } from './restrictions';

/** A block binds only the centre. These are the ways in which a train may still get past it. */
export function warningsOf(plant: Plant, tag: Tag): Explanation[] {
  if (tag.type !== 'block') return [];
  return plant.territory.stations.flatMap((station) => {
    const { code, elements } = station;
    const routes = elements.filter(isRoute).filter((route) => isOver(plant, code, route, tag));
    if (routes.length === 0 && code !== tag.station) return [];
    const [mode] = plant.statesOf('mode', station);
    if (!mode) {
      return explain(
        'unknown',
        `${code} is unknown: a route may be set there, or under TTB`,
        `${code} 역 상태 불명: 진로가 설정되어 있거나 TTB 중일 수 있습니다`,
      );
    }
    const local = explain(
      'local',
      `${code} is in LOCAL, and the block does not bind its own panel: tell its operator`,
      `${code} 역은 LOCAL 모드이며 역 조작반에는 적용되지 않습니다. 역에 통보하십시오`,
    );
    const ofRoutes = routes.flatMap(({ id, name, signal }) => {
      const { set, fleet } = plant.state('route', { station: code, id }) ?? {};
      const entrance =
        signal === undefined ? undefined : plant.topology.element({ station: code, id: signal });
      const fleetAtSignal =
        entrance?.kind === 'mainSignal' &&
        plant.state('mainSignal', { station: code, id: entrance.id })?.fleet;
      if (fleet || (set && fleetAtSignal)) {
        return explain(
          'fleet',
          `Route ${code} ${name} is under TTB: the interlocking would set it again by itself. Turn TTB off and cancel it`,
          `${code} 진로 ${name}은(는) TTB 중이어서 연동장치가 스스로 다시 설정합니다. TTB를 해제하고 진로를 취소하십시오`,
        );
      }
      if (!set) return [];
      return explain(
        'route-set',
        `Route ${code} ${name} is set, and the block does not cancel it`,
        `${code} 진로 ${name}이(가) 설정되어 있으며 사용중지로 취소되지 않습니다`,
      );
    });
    return [...(mode.local ? [local] : []), ...ofRoutes];
  });
}
