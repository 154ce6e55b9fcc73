import { ACTION_NAMES, ACTIONS, type Action } from '@gwanje/protocol';
import { translate } from '@gwanje/texts';
import type { StationMode } from '../station/mode-controller';
import type { SimulatedStation } from '../station/station';
import { elementAction, type TrainerAction, toggle } from './trainer-action';

const group = 'operator';
const STATION_WIDE: Action[] = ['allStop.set', 'allStop.release', 'shuntLamps.on', 'shuntLamps.off'];

/** The actions of the station's own panel. Field controls are offered only in LOCAL. */
export function operatorActions(station: SimulatedStation): TrainerAction[] {
  const local = (action: Action): TrainerAction => ({
    id: action,
    group,
    name: ACTIONS[action].name,
    run: () => station.operate(action, 0, 'station'),
  });
  const actions: TrainerAction[] = [
    {
      id: 'operator.takeOver',
      group,
      name: translate('trainer.takeOver'),
      ...toggle(station.playedByTrainer, (on) => {
        station.playedByTrainer = on;
        station.mode.wakeOperator();
      }),
    },
    ...modeActions(station),
    ...([1, 2] as const)
      .filter((system) => !station.eis.running[system])
      .map((system) => local(`eis.run${system}`)),
  ];
  if (station.mode.current !== 'local') return actions;

  const onElements = [...station.elements.values()].flatMap((simulated) =>
    ACTION_NAMES.filter((action) => ACTIONS[action].kinds.includes(simulated.element.kind)).map((action) =>
      elementAction(simulated, group, action, ACTIONS[action].name, {
        run: () => station.operate(action, simulated.element.id, 'station'),
      }),
    ),
  );
  return [...actions, ...STATION_WIDE.map(local), ...onElements];
}

function modeActions(station: SimulatedStation): TrainerAction[] {
  const { mode } = station;
  const ask = (id: string, wanted: StationMode): TrainerAction[] => {
    if (wanted === mode.current || (wanted === 'rc' && mode.remote !== 'rc')) return [];
    const request = translate('trainer.requestMode', { mode: wanted.toUpperCase() });
    const offered = wanted === 'local' && mode.request?.by === 'centre';
    const name = offered ? translate('trainer.acceptLocal') : request;
    return [{ id, group, name, run: () => mode.ask(wanted) }];
  };
  const withdraw: TrainerAction = {
    id: 'mode.withdraw',
    group,
    name: translate('trainer.withdrawRequest'),
    run: () => mode.withdraw(),
  };
  const emergency: TrainerAction = {
    id: 'mode.emergencyLocal',
    group,
    name: translate('trainer.emergencyLocal'),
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
