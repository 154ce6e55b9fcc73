import type { RouteUnit } from '../interlocking/route';
import { obstacleTo } from '../interlocking/route-checks';
import type { SignalUnit } from '../interlocking/signal';
import type { SimulatedStation } from '../station/station';

/** The route can be set now, and its signal would clear. */
export function isFree(route: RouteUnit): boolean {
  const { phase, station, block, proved, signal } = route;
  if (phase !== 'free' || station.signalsHeld || signal?.failed) return false;
  return proved.every((track) => track.clear) && !obstacleTo(route) && !block?.section.refusalToDepart(block);
}

/** Asks for whatever a set route's signal still lacks. */
export function clearSignal(route: RouteUnit): void {
  const { station, block, element } = route;
  if (station.signalsHeld) return;
  if (block && block.section.from !== block && !block.section.refusalToDepart(block))
    station.operate('block.depart', block.element.id, 'station');
  if (route.phase === 'locked' && !route.requested) station.operate('route.reclear', element.id, 'station');
}

export function giveUpUnused(station: SimulatedStation, awaited: ReadonlySet<SignalUnit>): void {
  for (const { phase, fleet, signal, element } of station.routes.values()) {
    if (phase === 'locked' && !fleet && signal && !awaited.has(signal))
      station.operate('route.cancel', element.id, 'station');
  }
  // An automatic block turns without being given back.
  for (const { element, section, mayDepart, routes } of station.blocks.values()) {
    const unused = mayDepart && !section.occupied && routes.every(({ phase }) => phase === 'free');
    if (unused && element.working === 'interlocked') station.operate('block.cancel', element.id, 'station');
  }
}
