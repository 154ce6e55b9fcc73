import { translate } from '@gwanje/texts';
import type { SimulatedTrack } from '../elements/track';
import type { SimulatorRefusal } from '../refusal';
import type { SimulatedRoute } from './route';

/** `callOn` permits driving at sight into an occupied last track, under a call-on or shunt signal. */
export type RoutePermission = 'none' | 'callOn' | 'proceed';

/** Why a route cannot be locked now. An occupied track does not prevent locking: it only keeps the signal at stop. */
export function refusalToSet(route: SimulatedRoute): SimulatorRefusal {
  const rival = findConflictingRoute(route);
  if (rival) return translate('interlocking.routeConflicts', { name: rival.name });
  for (const { points, position } of route.switches) {
    const refusal = points.refusalToMove(position);
    if (refusal) return refusal;
  }
  return undefined;
}

function findConflictingRoute(route: SimulatedRoute): SimulatedRoute | undefined {
  const declared =
    route.conflicts.find(({ phase }) => phase !== 'free') ??
    route.signal?.routes.find((other) => other !== route && (other.intact || other.fleet));
  if (declared) return declared;
  for (const track of route.tracks) {
    for (const each of [track, ...track.fouls]) {
      for (const other of each.lockedBy) {
        if (other !== route && !routesMeetIn(each, route, other) && !routesMeetIn(each, other, route))
          return other;
      }
    }
  }
  return undefined;
}

/** Whether one route ends at a signal within this track circuit, and the other starts from that signal. */
function routesMeetIn(track: SimulatedTrack, first: SimulatedRoute, second: SimulatedRoute): boolean {
  return (
    second.signal !== undefined &&
    first.leg?.next === second.signal &&
    first.tracks.at(-1) === track &&
    second.tracks[0] === track
  );
}

/** What the signal of a locked route may show, given its tracks, switches and block. */
export function permissionOf(route: SimulatedRoute): RoutePermission {
  const { station, signal, block, element, proved } = route;
  if (route.phase !== 'locked' || station.signalsHeld || signal?.failed) return 'none';
  if (block && !block.mayDepart) return 'none';
  if (route.switches.some(({ points, position }) => points.detected !== position)) return 'none';

  const berth = route.tracks.at(-1);
  const fouled = (track: SimulatedTrack): boolean =>
    track.fouls.some((other) => !other.clear && !route.tracks.includes(other));
  if (proved.some((track) => fouled(track) || (!track.clear && track !== berth))) return 'none';
  if (!berth || berth.clear || !proved.includes(berth)) return 'proceed';
  return (element.callOn && !route.fleet) || element.kind === 'shuntRoute' ? 'callOn' : 'none';
}
