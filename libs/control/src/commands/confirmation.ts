import { decodeLdtsStatus, type ElementKind, type StateOf } from '@gwanje/protocol';
import { isRoute, isSignal } from '@gwanje/territory';
import type { RailwayModel } from '../railway-model';
import type { CommandTarget } from './target';

type SignalState = Pick<StateOf<'mainSignal'>, 'proceed'> & Partial<StateOf<'mainSignal'>>;

/** For a route, the state of its entrance signal. */
export function entranceSignalState(railway: RailwayModel, target: CommandTarget): SignalState | undefined {
  const { element, station } = target;
  if (!isRoute(element) || element.signal === undefined) return undefined;
  const ref = { station: station.code, id: element.signal };
  const signal = railway.topology.element(ref);
  return signal && isSignal(signal) ? railway.state(signal.kind, ref) : undefined;
}

/** Whether the field shows what the action asks for. Undefined if the station has no indication that could show it. */
export function isEffectShown(railway: RailwayModel, target: CommandTarget): boolean | undefined {
  const { action, station, ref } = target;
  const own = <Kind extends ElementKind>(kind: Kind, holds: (state: StateOf<Kind>) => boolean): boolean => {
    const state = railway.state(kind, ref);
    return state !== undefined && holds(state);
  };
  const stationWide = <Kind extends ElementKind>(
    kind: Kind,
    holds: (state: StateOf<Kind>) => boolean,
  ): boolean | undefined =>
    station.elements.some((element) => element.kind === kind)
      ? railway.statesOf(kind, station).some(holds)
      : undefined;

  const entrance = (): SignalState | undefined => entranceSignalState(railway, target);
  switch (action) {
    case 'route.set':
      return own('route', ({ set }) => set);
    case 'route.cancel':
      return own('route', ({ set }) => !set);
    case 'route.reclear': {
      const signal = entrance();
      return signal && own('route', ({ set }) => set) && (signal.proceed || signal.callOn === true);
    }
    case 'route.fleetOn':
      return own('route', ({ fleet, set }) => fleet || (set && entrance()?.fleet === true));
    case 'route.fleetOff':
      return own('route', ({ fleet, set }) => !fleet && !(set && entrance()?.fleet));
    case 'switch.normal':
      return own('switch', (state) => state.position === 'normal' && !state.failed && !state.movingReverse);
    case 'switch.reverse':
      return own('switch', (state) => state.position === 'reverse' && !state.failed && !state.movingNormal);
    case 'block.depart':
      return own('blockDirection', ({ requested, approved }) => requested || approved);
    case 'block.accept':
      return blockEnds(railway, target).some(({ approved }) => approved);
    case 'block.clear':
      return blockEnds(railway, target).every(({ trainInSection }) => !trainInSection);
    case 'block.cancel':
      return own('blockDirection', ({ requested, approved }) => !requested && !approved);
    case 'track.emergencyRelease':
      return own('track', ({ routeLocked }) => !routeLocked);
    case 'track.resetFault':
      return own('track', ({ failed }) => !failed);
    case 'heater.on':
      return own('heater', ({ running }) => running);
    case 'heater.off':
      return own('heater', ({ running }) => !running);
    case 'mode.toLocal':
      return own('mode', ({ local }) => local);
    case 'mode.approveCtc':
    case 'mode.rcToCtc':
    case 'mode.emergencyCtc':
      return own('mode', ({ ctc }) => ctc);
    case 'mode.approveRc':
    case 'mode.emergencyRc':
      return own('mode', ({ rc }) => rc);
    case 'eis.run1':
      return stationWide('eis', ({ system1Running }) => system1Running);
    case 'eis.run2':
      return stationWide('eis', ({ system2Running }) => system2Running);
    case 'shuntLamps.on':
      return stationWide('power', ({ shuntLampsOff }) => !shuntLampsOff);
    case 'shuntLamps.off':
      return stationWide('power', ({ shuntLampsOff }) => shuntLampsOff);
    case 'allStop.set':
      return stationWide('allStop', ({ on }) => on);
    case 'allStop.release':
      return stationWide('allStop', ({ on }) => !on);
    case 'ldts.changeover1':
    case 'ldts.changeover2': {
      const raw = railway.station(station.code)?.ldts ?? null;
      const online = action === 'ldts.changeover1' ? 'system1Online' : 'system2Online';
      return raw !== null && decodeLdtsStatus(raw)[online];
    }
    // The reply that acknowledges a base scan is the scan itself.
    case 'link.baseScan':
      return true;
    case 'link.clock':
    case 'ldts.reset1':
    case 'ldts.reset2':
      return undefined;
  }
}

/**
 * Both ends of a block section. Section 3.7 8 gives the indications to the departing end, so what the receiving end
 * does may show only there.
 */
function blockEnds(railway: RailwayModel, { element, ref }: CommandTarget): StateOf<'blockDirection'>[] {
  const opposite = element.kind === 'blockDirection' ? element.opposite : undefined;
  return [ref, ...(opposite ? [opposite] : [])].flatMap((end) => railway.state('blockDirection', end) ?? []);
}
