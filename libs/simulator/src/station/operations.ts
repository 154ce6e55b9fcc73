import type { Action, EventName } from '@gwanje/protocol';
import { translate } from '@gwanje/texts';
import type { SimulatorRefusal } from '../refusal';
import type { SimulatedStation, ElementsByGroup } from './station';

interface Operation {
  /** Recorded even if the interlocking then refuses, because the standard has no event for a refusal. */
  event?: EventName;
  /** The operation can clear a signal, so it is refused during all-signals-stop. */
  clears?: true;
  run(station: SimulatedStation, id: number): SimulatorRefusal;
}

function onElement<Group extends keyof ElementsByGroup>(
  group: Group,
  event: EventName | undefined,
  run: (simulated: ElementsByGroup[Group]) => SimulatorRefusal,
): Operation {
  return {
    event,
    run: (station, id) => {
      const simulated = station.elementIn(group, id);
      return simulated ? run(simulated) : translate('interlocking.noElement', { id });
    },
  };
}

const setFlag = (event: EventName, flag: 'allStop' | 'shuntLampsOff', value: boolean): Operation => ({
  event,
  run: (station) => void (station[flag] = value),
});

/** What each control of the standard's section 3.6 does. */
const OPERATIONS: Partial<Record<Action, Operation>> = {
  'route.set': { ...onElement('routes', 'routeSet', (route) => route.set()), clears: true },
  'route.cancel': onElement('routes', 'routeCancelled', (route) => route.cancel()),
  'route.reclear': { ...onElement('routes', 'routeRecleared', (route) => route.reclear()), clears: true },
  'route.fleetOn': { ...onElement('routes', 'fleetOn', (route) => route.setFleet(true)), clears: true },
  'route.fleetOff': onElement('routes', 'fleetOff', (route) => route.setFleet(false)),
  'switch.normal': onElement('switches', 'switchNormal', (points) => points.call('normal')),
  'switch.reverse': onElement('switches', 'switchReverse', (points) => points.call('reverse')),
  'block.depart': onElement('blocks', 'blockDepart', (end) => end.section.depart(end)),
  'block.accept': onElement('blocks', 'blockAccept', (end) => end.section.accept(end)),
  'block.clear': onElement('blocks', 'blockClear', (end) => end.section.clear(end)),
  'block.cancel': onElement('blocks', 'blockCancel', (end) => end.section.cancel()),
  'track.emergencyRelease': onElement('tracks', 'emergencyRelease', (track) => track.emergencyRelease()),
  'track.resetFault': onElement('tracks', undefined, (track) => track.resetFault()),
  'heater.on': onElement('heaters', 'heaterOn', (heater) => heater.turn(true)),
  'heater.off': onElement('heaters', 'heaterOff', (heater) => heater.turn(false)),
  'mode.toLocal': { run: ({ mode }) => mode.handOver() },
  'mode.approveCtc': { run: ({ mode }) => mode.approve('ctc') },
  'mode.approveRc': { run: ({ mode }) => mode.approve('rc') },
  'mode.rcToCtc': {
    run: ({ mode }) => (mode.current === 'rc' ? mode.force('ctc') : translate('interlocking.notInRc')),
  },
  'mode.emergencyCtc': { run: ({ mode }) => mode.force('ctc') },
  'mode.emergencyRc': { event: 'emergencyRc', run: ({ mode }) => mode.force('rc') },
  'eis.run1': { event: 'systemRun', run: ({ eis }) => eis.run(1) },
  'eis.run2': { event: 'systemRun', run: ({ eis }) => eis.run(2) },
  'shuntLamps.on': setFlag('shuntLampsOn', 'shuntLampsOff', false),
  'shuntLamps.off': setFlag('shuntLampsOff', 'shuntLampsOff', true),
  'allStop.set': setFlag('allStopSet', 'allStop', true),
  'allStop.release': setFlag('allStopReleased', 'allStop', false),
};

/** Performs an action for the centre or the station's operator, if that side is in control. */
export function operate(
  station: SimulatedStation,
  action: Action,
  id: number,
  by: 'centre' | 'station',
): SimulatorRefusal {
  const operation = OPERATIONS[action];
  if (!operation) return translate('interlocking.noSuchControl');
  const { mode, eis } = station;
  const needed = by === 'centre' ? mode.remote : 'local';
  const isRun = action.startsWith('eis.');
  // RUN is a button on the equipment, so local staff can use it in any mode.
  const inAnyMode = by === 'centre' ? action.startsWith('mode.') : isRun;
  if (!inAnyMode && mode.current !== needed)
    return translate('interlocking.notInMode', { mode: needed.toUpperCase() });
  if (!eis.working && !isRun) return translate('interlocking.notRunning');

  if (operation.event) station.record(operation.event, id & 0xff);
  station.markChanged();
  if (operation.clears && station.allStop) return translate('interlocking.allStop');
  return operation.run(station, id);
}
