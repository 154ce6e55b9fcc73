import { translate } from '@gwanje/texts';
import { describeEvent, type EventName, EVENTS } from '@gwanje/protocol';
import { conditionsOf } from '../elements/conditions';
import type { LinkDrop, SimulatedLinkFault, SimulatedLink } from '../links/simulated-link';
import type { SimulatedStation } from '../station/station';
import { elementAction, type TrainerAction, toggleMembership, toggle } from './trainer-action';

const SYSTEMS = [1, 2] as const;

/** Faults that appear only as an event (message 0x51), with the event's two arguments. */
const CARD_FAULTS: [EventName, number, number][] = [
  ['interfaceCardFailed', 1, 0],
  ['outputCardFailed', 1, 4],
  ['switchCardFailed', 2, 2],
  ['falseOutput', 1, 3],
  ['inputMismatch', 5, 12],
  ['inputCardFailed', 2, 5],
  ['falseInput', 2, 0],
];

const LINK_FAULTS: SimulatedLinkFault[] = ['silent', 'corrupt', 'loseReplies', 'delay'];

export function faultActions(station: SimulatedStation): TrainerAction[] {
  const group = 'faults';
  const ofElements = [...station.elements.values()].flatMap((simulated) =>
    Object.entries(conditionsOf(simulated.element.kind)).map(([condition, name]) => {
      const active = simulated.conditions.has(condition);
      const behaviour = toggle(active, (on) => simulated.setCondition(condition, on));
      return elementAction(simulated, group, `fault.${condition}`, name, behaviour);
    }),
  );
  const ofSystems = SYSTEMS.map((system): TrainerAction => ({
    id: `fault.eis${system}`,
    group,
    name: translate('trainer.eisFailed', { system }),
    ...toggle(station.eis.failed[system], (on) => station.eis.setFailed(system, on)),
  }));
  const reportsEvents = station.profile === 'concentrator' || station.profile === 'monitor';
  const ofCards = (reportsEvents ? CARD_FAULTS : []).map(([event, arg1, arg2]): TrainerAction => ({
    id: `event.${event}`,
    group,
    name: describeEvent({ number: EVENTS[event].number, arg1, arg2 }).text,
    run: () => station.record(event, arg1, arg2),
  }));
  return [...ofSystems, ...ofCards, ...ofElements];
}

export function linkActions(link: SimulatedLink, { faults, port, ldts }: LinkDrop): TrainerAction[] {
  const group = 'link';
  const apply = (): void => link.applyFaults();
  const actions: TrainerAction[] = LINK_FAULTS.map((fault) => ({
    id: `link.${fault}`,
    group,
    name: translate(`trainer.link.${fault}`),
    ...toggleMembership(faults, fault, apply),
  }));
  const cutMain = toggleMembership(link.cutLines, 'main', apply);
  actions.push({ id: 'link.cutMain', group, name: translate('trainer.link.cutMain'), ...cutMain });
  if (link.link.standby !== undefined) {
    const cut = toggleMembership(link.cutLines, 'standby', apply);
    actions.push({ id: 'link.cutStandby', group, name: translate('trainer.link.cutStandby'), ...cut });
  }
  const restart = translate('trainer.link.restart');
  actions.push({ id: 'link.restart', group, name: restart, run: () => port.restart() });
  if (!ldts) return actions;

  return actions.concat(
    SYSTEMS.flatMap((system): TrainerAction[] => [
      {
        id: `link.ldts${system}`,
        group,
        name: translate('trainer.link.ldtsFailed', { system }),
        ...toggle(ldts.failed[system], (on) => ldts.setFailed(system, on)),
      },
      {
        id: `link.eisLine${system}`,
        group,
        name: translate('trainer.link.cutEisLine', { system }),
        ...toggle(ldts.lineCut[system], (on) => ldts.setLineCut(system, on)),
      },
    ]),
  );
}
