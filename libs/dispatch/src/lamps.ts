import type { Explanation } from '@gwanje/contract';
import { PROFILE_TRAITS, type StateOf } from '@gwanje/protocol';
import { type ElementRef, isSignal, isTrack, refKey, sameRef } from '@gwanje/territory';
import { modeElementOf, type PlacedRoute, type Plant, type TrainBook } from '@gwanje/control';
import { WAITS } from './waits';

/** Whether a live station is in the mode in which its link controls it. */
export function isControlled(plant: Plant, code: string): boolean | undefined {
  const [station, link] = [plant.topology.station(code), plant.linkOf(code)];
  const mode = station && plant.state('mode', { station: code, id: modeElementOf(station).id });
  const ours = link && PROFILE_TRAITS[link.profile].controlMode;
  return mode && (ours ? mode[ours] : false);
}

/** Undefined where the route names no signal, or its station is unknown. */
export function signalOf(
  plant: Plant,
  { route, ref }: PlacedRoute,
): { open: boolean; failed: boolean; held: boolean } | undefined {
  const at = { station: ref.station, id: route.signal ?? -1 };
  const signal = plant.topology.element(at);
  const state = signal && isSignal(signal) ? plant.state(signal.kind, at) : undefined;
  if (!state) return undefined;
  const { callOn = false, approachLocked = false }: Partial<StateOf<'mainSignal'>> = state;
  return { open: state.proceed || callOn, failed: state.failed, held: approachLocked };
}

/** The track that a route's signal stands in, if it stands within one. The train that waits there occupies it. */
export function standingTrack(plant: Plant, { route, ref }: PlacedRoute): ElementRef | undefined {
  const signal = plant.topology.element({ station: ref.station, id: route.signal ?? -1 });
  const behind = signal && isSignal(signal) ? signal.post?.behind : undefined;
  const [first] = route.tracks;
  return behind && first && sameRef(plant.topology.track(behind), first) ? first : undefined;
}

/** Why a route's signal would not clear over these tracks. The desk lets such a route be set, but it would only be in the way. */
export function lineObstacle(
  plant: Plant,
  book: TrainBook,
  placed: PlacedRoute,
  tracks: readonly ElementRef[],
): Explanation | undefined {
  const own = standingTrack(plant, placed);
  for (const ref of tracks) {
    const track = plant.topology.element(ref);
    if (!track || !isTrack(track) || (own && sameRef(own, ref))) continue;
    for (const each of [ref, ...track.fouls]) {
      const state = plant.state('track', each);
      if (!state) return WAITS.unknown(plant.stationName(each.station));
      if (!state.failed && !state.occupied && !state.routeLocked) continue;
      const name =
        each.station === placed.ref.station ? plant.nameOf(each) : `${each.station} ${plant.nameOf(each)}`;
      if (state.failed) return WAITS.failed(name);
      const [rake] = book.occupancy.on(refKey(each));
      if (state.occupied)
        return rake ? WAITS.occupiedBy(name, book.trainOf(rake).number) : WAITS.occupied(name);
      // A route that ends at a signal within this track is no obstacle, and the desk knows which do.
      if (each !== placed.route.tracks.at(-1)) return WAITS.locked(name);
    }
  }
  if (plant.state('route', placed.ref)?.set) return WAITS.inUse(placed.route.name);
  const broken = placed.route.switches
    .map(({ id }) => ({ station: placed.ref.station, id }))
    .find((ref) => plant.state('switch', ref)?.failed);
  if (broken) return WAITS.failed(plant.nameOf(broken));
  const signal = { station: placed.ref.station, id: placed.route.signal ?? -1 };
  return signalOf(plant, placed)?.failed ? WAITS.failed(plant.nameOf(signal)) : undefined;
}
