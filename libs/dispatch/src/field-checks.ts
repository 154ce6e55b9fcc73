import { explain, type Explanation } from '@gwanje/contract';
import { PROFILE_TRAITS, type StateOf } from '@gwanje/protocol';
import { type ElementRef, isSignal, isTrack, refKey, sameRef } from '@gwanje/territory';
import { modeElementOf, type StationRoute, type RailwayModel, type TrainRegistry } from '@gwanje/control';

/** Whether a live station is in the mode in which its link controls it. */
export function isControlled(railway: RailwayModel, code: string): boolean | undefined {
  const [station, link] = [railway.topology.station(code), railway.linkOf(code)];
  const mode = station && railway.state('mode', { station: code, id: modeElementOf(station).id });
  const ours = link && PROFILE_TRAITS[link.profile].controlMode;
  return mode && (ours ? mode[ours] : false);
}

/** Undefined where the route names no signal, or its station is unknown. */
export function entranceSignalOf(
  railway: RailwayModel,
  { route, ref }: StationRoute,
): { open: boolean; failed: boolean; held: boolean } | undefined {
  const at = { station: ref.station, id: route.signal ?? -1 };
  const signal = railway.topology.element(at);
  const state = signal && isSignal(signal) ? railway.state(signal.kind, at) : undefined;
  if (!state) return undefined;
  const { callOn = false, approachLocked = false }: Partial<StateOf<'mainSignal'>> = state;
  return { open: state.proceed || callOn, failed: state.failed, held: approachLocked };
}

/** The track that a route's signal stands within, if any. The train that waits at the signal occupies it. */
export function standingTrack(railway: RailwayModel, { route, ref }: StationRoute): ElementRef | undefined {
  const signal = railway.topology.element({ station: ref.station, id: route.signal ?? -1 });
  const behind = signal && isSignal(signal) ? signal.post?.behind : undefined;
  const [first] = route.tracks;
  return behind && first && sameRef(railway.topology.track(behind), first) ? first : undefined;
}

/** Why a route's signal would not clear over these tracks. Setting such a route would only block other trains. */
export function findRouteObstacle(
  railway: RailwayModel,
  registry: TrainRegistry,
  placed: StationRoute,
  tracks: readonly ElementRef[],
): Explanation | undefined {
  const own = standingTrack(railway, placed);
  for (const ref of tracks) {
    const track = railway.topology.element(ref);
    if (!track || !isTrack(track) || (own && sameRef(own, ref))) continue;
    for (const each of [ref, ...track.fouls]) {
      const state = railway.state('track', each);
      if (!state) return explain('wait.link-down', { station: railway.stationName(each.station) });
      if (!state.failed && !state.occupied && !state.routeLocked) continue;
      const name = (each.station === placed.ref.station ? '' : `${each.station} `) + railway.nameOf(each);
      if (state.failed) return explain('wait.failed', { name });
      const [footprint] = registry.occupancy.on(refKey(each));
      if (state.occupied)
        return footprint
          ? explain('wait.train-in-way.on', { track: name, number: registry.trainOf(footprint).number })
          : explain('wait.track-occupied', { track: name });
      // A lock on the last track may be that of a route from a signal within it. The command rules check that case.
      if (each !== placed.route.tracks.at(-1)) return explain('wait.route-conflict.locked', { track: name });
    }
  }
  if (railway.state('route', placed.ref)?.set)
    return explain('wait.route-conflict.notReleased', { route: placed.route.name });
  const broken = placed.route.switches
    .map(({ id }) => ({ station: placed.ref.station, id }))
    .find((ref) => railway.state('switch', ref)?.failed);
  if (broken) return explain('wait.failed', { name: railway.nameOf(broken) });
  const signal = { station: placed.ref.station, id: placed.route.signal ?? -1 };
  return entranceSignalOf(railway, placed)?.failed
    ? explain('wait.failed', { name: railway.nameOf(signal) })
    : undefined;
}
