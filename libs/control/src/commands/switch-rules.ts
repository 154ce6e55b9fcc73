import { type Refusal, refuse } from '@gwanje/contract';
import { type ElementRef, isRoute, type Station, type Switch } from '@gwanje/territory';
import type { RailwayModel } from '../railway-model';

/** Why a switch cannot be moved now, if it cannot. */
export function checkSwitchCanMove(railway: RailwayModel, ref: ElementRef): Refusal | undefined {
  const [station, element] = [railway.topology.station(ref.station), railway.topology.element(ref)];
  if (!station || element?.kind !== 'switch') return undefined;
  const { name } = element;
  const occupied = tracksUnder(station, element).find((track) => railway.state('track', track)?.occupied);
  if (occupied) return refuse('switch-occupied', { name, track: railway.nameOf(occupied) });
  if (railway.state('switch', ref)?.locked) return refuse('switch-locked', { name });
  return undefined;
}

/**
 * The tracks that a switch lies in. If the territory does not say, this follows Korean naming (21 lies in 21T), and
 * then looks for a route that has only this switch and one track before its destination.
 */
export function tracksUnder({ code, elements }: Station, { id, name, tracks }: Switch): ElementRef[] {
  if (tracks.length > 0) return tracks.map((track) => ({ station: code, id: track }));
  const namesake = elements.find((element) => element.kind === 'track' && element.name === `${name}T`);
  if (namesake) return [{ station: code, id: namesake.id }];
  const short = elements
    .filter(isRoute)
    .find(({ tracks, switches }) => tracks.length === 2 && switches.length === 1 && switches[0]?.id === id);
  return short?.tracks.slice(0, 1) ?? [];
}
