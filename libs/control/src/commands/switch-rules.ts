import type { Explanation } from '@gwanje/contract';
import { type ElementRef, isRoute, type Station, type Switch } from '@gwanje/territory';
import type { Plant } from '../plant';
import { explain } from './target';

/** Why a switch cannot be moved now, if it cannot. */
export function switchRefusal(plant: Plant, ref: ElementRef): Explanation | undefined {
  const [station, element] = [plant.topology.station(ref.station), plant.topology.element(ref)];
  if (!station || element?.kind !== 'switch') return undefined;
  const { name } = element;
  const occupied = tracksUnder(station, element).find((track) => plant.state('track', track)?.occupied);
  if (occupied) {
    const track = plant.nameOf(occupied);
    return explain(
      'switch-occupied',
      `Switch ${name} lies in ${track}, which is occupied`,
      `선로전환기 ${name}의 궤도 ${track}이(가) 점유 중입니다`,
    );
  }
  if (plant.state('switch', ref)?.locked)
    return explain('switch-locked', `Switch ${name} is locked`, `선로전환기 ${name}이(가) 쇄정되어 있습니다`);
  return undefined;
}

/**
 * Where the territory does not say which track a switch lies in, Korean practice does: 21 lies in 21T. Failing that,
 * a route that has the switch and only one track before its destination tells.
 */
export function tracksUnder({ code, elements }: Station, { id, name, tracks }: Switch): ElementRef[] {
  if (tracks.length > 0) return tracks.map((track) => ({ station: code, id: track }));
  const namesake = elements.find((element) => element.kind === 'track' && element.name === `${name}T`);
  if (namesake) return [{ station: code, id: namesake.id }];
  const short = elements
    .filter(isRoute)
    .find(
      (route) => route.tracks.length === 2 && route.switches.length === 1 && route.switches[0]?.id === id,
    );
  return short?.tracks.slice(0, 1) ?? [];
}
