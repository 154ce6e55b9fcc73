import { ACTION_NAMES, ACTIONS, type Action } from '@gwanje/protocol';
import { say } from '../refusal';
import type { Mode } from '../station/mode';
import type { SimulatedStation } from '../station/station';
import { about, type Choice, toggle } from './choice';

const group = 'operator';
const STATION_WIDE: Action[] = ['allStop.set', 'allStop.release', 'shuntLamps.on', 'shuntLamps.off'];

/** The station's own panel. Its field controls are offered in LOCAL. */
export function operatorChoices(station: SimulatedStation): Choice[] {
  const local = (action: Action): Choice => ({
    id: action,
    group,
    name: ACTIONS[action].name,
    run: () => station.operate(action, 0, 'station'),
  });
  const choices: Choice[] = [
    {
      id: 'operator.takeOver',
      group,
      name: say("Take the simulated operator's place", '모의 역 취급자를 대신함'),
      ...toggle(station.playedByTrainer, (on) => {
        station.playedByTrainer = on;
        station.mode.wakeOperator();
      }),
    },
    ...modeChoices(station),
    ...([1, 2] as const)
      .filter((system) => !station.eis.running[system])
      .map((system) => local(`eis.run${system}`)),
  ];
  if (station.mode.current !== 'local') return choices;

  const onElements = [...station.units.values()].flatMap((unit) =>
    ACTION_NAMES.filter((action) => ACTIONS[action].kinds.includes(unit.element.kind)).map((action) =>
      about(unit, group, action, ACTIONS[action].name, {
        run: () => station.operate(action, unit.element.id, 'station'),
      }),
    ),
  );
  return [...choices, ...STATION_WIDE.map(local), ...onElements];
}

function modeChoices(station: SimulatedStation): Choice[] {
  const { mode } = station;
  const ask = (id: string, wanted: Mode): Choice[] => {
    if (wanted === mode.current || (wanted === 'rc' && mode.remote !== 'rc')) return [];
    const shown = wanted.toUpperCase();
    const offered = wanted === 'local' && mode.request?.by === 'centre';
    const name = offered
      ? say('Accept LOCAL', 'LOCAL 전환 승인')
      : say(`Ask for ${shown}`, `${shown} 전환 요청`);
    return [{ id, group, name, run: () => mode.ask(wanted) }];
  };
  const withdraw: Choice = {
    id: 'mode.withdraw',
    group,
    name: say('Cancel the request', '전환 요청 취소'),
    run: () => mode.withdraw(),
  };
  const emergency: Choice = {
    id: 'mode.emergencyLocal',
    group,
    name: say('Emergency LOCAL', '비상 LOCAL 전환'),
    run: () => {
      station.record('emergencyLocal');
      mode.force('local');
    },
  };
  return [
    ...ask('mode.requestLocal', 'local'),
    ...ask('mode.requestCtc', 'ctc'),
    ...ask('mode.requestRc', 'rc'),
    ...(mode.request ? [withdraw] : []),
    ...(mode.current === 'local' ? [] : [emergency]),
  ];
}
