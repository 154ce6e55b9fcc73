import type { SimulatedRoute } from '../interlocking/route';
import { refusalToSet } from '../interlocking/route-checks';
import type { SimulatedSignal } from '../interlocking/signal';
import type { SimulatedStation } from '../station/station';

/** Whether the route can be set now and its signal would clear. */
export function canSetAndClear(route: SimulatedRoute): boolean {
  const { phase, station, block, proved, signal } = route;
  if (phase !== 'free' || station.signalsHeld || signal?.failed) return false;
  if (!proved.every((track) => track.clear)) return false;
  return !refusalToSet(route) && !block?.section.refusalToDepart(block);
}

/** Requests the block and the signal of a set route, if it still needs them. */
export function clearSignal(route: SimulatedRoute): void {
  const { station, block, element } = route;
  if (station.signalsHeld) return;
  if (block && block.section.from !== block && !block.section.refusalToDepart(block))
    station.operate('block.depart', block.element.id, 'station');
  if (route.phase === 'locked' && !route.requested) station.operate('route.reclear', element.id, 'station');
}

export function cancelUnused(station: SimulatedStation, awaited: ReadonlySet<SimulatedSignal>): void {
  for (const { phase, fleet, signal, element } of station.routes.values()) {
    if (phase === 'locked' && !fleet && signal && !awaited.has(signal))
      station.operate('route.cancel', element.id, 'station');
  }
  // Only an interlocked block needs cancelling: an automatic one changes direction on request.
  for (const { element, section, mayDepart, routes } of station.blocks.values()) {
    const unused = mayDepart && !section.occupied && routes.every(({ phase }) => phase === 'free');
    if (unused && element.working === 'interlocked') station.operate('block.cancel', element.id, 'station');
  }
}
