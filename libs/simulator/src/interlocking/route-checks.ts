import type { TrackUnit } from '../field/track';
import { type Refusal, say } from '../refusal';
import type { RouteUnit } from './route';

/** `callOn` is leave to go at sight into an occupied last track, by a call-on or a shunt signal. */
export type Permission = 'none' | 'callOn' | 'proceed';

/** Why a route cannot be locked now. An occupied track is no obstacle: it only keeps the signal at stop. */
export function obstacleTo(route: RouteUnit): Refusal {
  const rival = rivalOf(route);
  if (rival) return say(`It conflicts with route ${rival.name}`, `진로 ${rival.name}와(과) 경합합니다`);
  for (const { unit, position } of route.switches) {
    const refusal = unit.refusalToLie(position);
    if (refusal) return refusal;
  }
  return undefined;
}

function rivalOf(route: RouteUnit): RouteUnit | undefined {
  const declared =
    route.conflicts.find(({ phase }) => phase !== 'free') ??
    route.signal?.routes.find((other) => other !== route && (other.whole || other.fleet));
  if (declared) return declared;
  for (const track of route.tracks) {
    for (const place of [track, ...track.fouls]) {
      for (const other of place.lockedBy) {
        if (other !== route && !meetIn(place, route, other) && !meetIn(place, other, route)) return other;
      }
    }
  }
  return undefined;
}

/** One route ends at a signal that stands within a track circuit, and the other starts from it. */
function meetIn(track: TrackUnit, first: RouteUnit, second: RouteUnit): boolean {
  return (
    second.signal !== undefined &&
    first.leg?.next === second.signal &&
    first.tracks.at(-1) === track &&
    second.tracks[0] === track
  );
}

/** What the line allows the signal of a locked route to show. */
export function permissionOf(route: RouteUnit): Permission {
  const { station, signal, block, element, proved } = route;
  if (route.phase !== 'locked' || station.signalsHeld || signal?.failed) return 'none';
  if (block && !block.mayDepart) return 'none';
  if (route.switches.some(({ unit, position }) => unit.detected !== position)) return 'none';

  const berth = route.tracks.at(-1);
  const fouled = (track: TrackUnit): boolean =>
    track.fouls.some((other) => !other.clear && !route.tracks.includes(other));
  if (proved.some((track) => fouled(track) || (!track.clear && track !== berth))) return 'none';
  if (!berth || berth.clear || !proved.includes(berth)) return 'proceed';
  return (element.callOn && !route.fleet) || element.kind === 'shuntRoute' ? 'callOn' : 'none';
}
