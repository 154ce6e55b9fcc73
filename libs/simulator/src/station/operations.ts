import type { Action, EventName } from '@gwanje/protocol';
import { type Refusal, say } from '../refusal';
import type { SimulatedStation, UnitsByGroup } from './station';

interface Operation {
  /** Recorded whenever it is tried at a station that is listening: the standard has no event for a refusal. */
  event?: EventName;
  /** It can clear a signal, so all-signals-stop forbids it. */
  clears?: true;
  run(station: SimulatedStation, id: number): Refusal;
}

function on<Group extends keyof UnitsByGroup>(
  group: Group,
  event: EventName | undefined,
  run: (unit: UnitsByGroup[Group]) => Refusal,
): Operation {
  return {
    event,
    run: (station, id) => {
      const unit = station.unitIn(group, id);
      return unit
        ? run(unit)
        : say(`No such element has ID ${id}`, `ID ${id}에 해당하는 엘리먼트가 없습니다`);
    },
  };
}

const setting = (event: EventName, flag: 'allStop' | 'shuntLampsOff', value: boolean): Operation => ({
  event,
  run: (station) => void (station[flag] = value),
});

/** What each control of section 3.6 does. */
export const OPERATIONS: Partial<Record<Action, Operation>> = {
  'route.set': { ...on('routes', 'routeSet', (route) => route.set()), clears: true },
  'route.cancel': on('routes', 'routeCancelled', (route) => route.cancel()),
  'route.reclear': { ...on('routes', 'routeRecleared', (route) => route.reclear()), clears: true },
  'route.fleetOn': { ...on('routes', 'fleetOn', (route) => route.setFleet(true)), clears: true },
  'route.fleetOff': on('routes', 'fleetOff', (route) => route.setFleet(false)),
  'switch.normal': on('switches', 'switchNormal', (unit) => unit.call('normal')),
  'switch.reverse': on('switches', 'switchReverse', (unit) => unit.call('reverse')),
  'block.depart': on('blocks', 'blockDepart', (end) => end.section.depart(end)),
  'block.accept': on('blocks', 'blockAccept', (end) => end.section.accept(end)),
  'block.clear': on('blocks', 'blockClear', (end) => end.section.clear(end)),
  'block.cancel': on('blocks', 'blockCancel', (end) => end.section.cancel()),
  'track.emergencyRelease': on('tracks', 'emergencyRelease', (track) => track.emergencyRelease()),
  'track.resetFault': on('tracks', undefined, (track) => track.resetFault()),
  'heater.on': on('heaters', 'heaterOn', (heater) => heater.turn(true)),
  'heater.off': on('heaters', 'heaterOff', (heater) => heater.turn(false)),
  'mode.toLocal': { run: ({ mode }) => mode.handOver() },
  'mode.approveCtc': { run: ({ mode }) => mode.approve('ctc') },
  'mode.approveRc': { run: ({ mode }) => mode.approve('rc') },
  'mode.rcToCtc': {
    run: ({ mode }) =>
      mode.current === 'rc' ? mode.force('ctc') : say('The station is not in RC', 'RC 모드가 아닙니다'),
  },
  'mode.emergencyCtc': { run: ({ mode }) => mode.force('ctc') },
  'mode.emergencyRc': { event: 'emergencyRc', run: ({ mode }) => mode.force('rc') },
  'eis.run1': { event: 'systemRun', run: ({ eis }) => eis.run(1) },
  'eis.run2': { event: 'systemRun', run: ({ eis }) => eis.run(2) },
  'shuntLamps.on': setting('shuntLampsOn', 'shuntLampsOff', false),
  'shuntLamps.off': setting('shuntLampsOff', 'shuntLampsOff', true),
  'allStop.set': setting('allStopSet', 'allStop', true),
  'allStop.release': setting('allStopReleased', 'allStop', false),
};

/** Does an action for the centre, or for the station's own operator, if that one is in control. */
export function operate(
  station: SimulatedStation,
  action: Action,
  id: number,
  by: 'centre' | 'station',
): Refusal {
  const operation = OPERATIONS[action];
  if (!operation) return say('The interlocking has no such control', '연동장치에 없는 취급입니다');
  const { mode, eis } = station;
  const needed = by === 'centre' ? mode.remote : 'local';
  const isRun = action.startsWith('eis.');
  // RUN is a button on the equipment itself, which staff on the spot can always reach.
  const inAnyMode = by === 'centre' ? action.startsWith('mode.') : isRun;
  if (!inAnyMode && mode.current !== needed)
    return say(
      `The station is not in ${needed.toUpperCase()}`,
      `역이 ${needed.toUpperCase()} 모드가 아닙니다`,
    );
  if (!eis.working && !isRun) return say('The interlocking is not running', '연동장치가 정지해 있습니다');

  if (operation.event) station.record(operation.event, id & 0xff);
  station.touch();
  if (operation.clears && station.allStop)
    return say('All signals are held at stop', '신호기 일괄정지 중입니다');
  return operation.run(station, id);
}
