import type { Text } from '@gwanje/texts';
import { describeEvent, type EventName, EVENTS } from '@gwanje/protocol';
import { conditionsOf } from '../field/conditions';
import type { Drop, LinkFault, SimulatedLink } from '../links/simulated-link';
import { say } from '../refusal';
import type { SimulatedStation } from '../station/station';
import { about, type Choice, membership, toggle } from './choice';

const SYSTEMS = [1, 2] as const;

/** Faults that show only as message 0x51, with its arguments. */
const CARD_FAULTS: [EventName, number, number][] = [
  ['interfaceCardFailed', 1, 0],
  ['outputCardFailed', 1, 4],
  ['switchCardFailed', 2, 2],
  ['falseOutput', 1, 3],
  ['inputMismatch', 5, 12],
  ['inputCardFailed', 2, 5],
  ['falseInput', 2, 0],
];

const LINK_FAULTS: [LinkFault, Text][] = [
  ['silent', say('The station goes silent', '역 무응답')],
  ['corrupt', say('Corrupt three replies in ten', '응답 30% 손상(CRC 오류)')],
  ['loseReplies', say('Lose three ACKs and replies in ten', 'ACK·응답 30% 유실')],
  ['delay', say('Delay replies by 0.7 s', '응답 0.7초 지연')],
];

export function faultChoices(station: SimulatedStation): Choice[] {
  const group = 'faults';
  const ofElements = [...station.units.values()].flatMap((unit) =>
    Object.entries(conditionsOf(unit.element.kind)).map(([condition, name]) => {
      const body = toggle(unit.conditions.has(condition), (on) => unit.setCondition(condition, on));
      return about(unit, group, `fault.${condition}`, name, body);
    }),
  );
  const ofSystems = SYSTEMS.map((system): Choice => ({
    id: `fault.eis${system}`,
    group,
    name: say(`EIS system ${system} failed`, `EIS ${system}계 고장`),
    ...toggle(station.eis.failed[system], (on) => station.eis.setFailed(system, on)),
  }));
  const reportsEvents = station.profile === 'concentrator' || station.profile === 'monitor';
  const ofCards = (reportsEvents ? CARD_FAULTS : []).map(([event, arg1, arg2]): Choice => ({
    id: `event.${event}`,
    group,
    name: describeEvent({ number: EVENTS[event].number, arg1, arg2 }).text,
    run: () => station.record(event, arg1, arg2),
  }));
  return [...ofSystems, ...ofCards, ...ofElements];
}

export function linkChoices(link: SimulatedLink, { faults, port, ldts }: Drop): Choice[] {
  const group = 'link';
  const apply = (): void => link.applyFaults();
  const choices: Choice[] = LINK_FAULTS.map(([fault, name]) => ({
    id: `link.${fault}`,
    group,
    name,
    ...membership(faults, fault, apply),
  }));
  const cutMain = membership(link.cutLines, 'main', apply);
  choices.push({ id: 'link.cutMain', group, name: say('Cut the main line', '주회선 단선'), ...cutMain });
  if (link.link.standby !== undefined) {
    const cut = membership(link.cutLines, 'standby', apply);
    choices.push({ id: 'link.cutStandby', group, name: say('Cut the standby line', '부회선 단선'), ...cut });
  }
  const restart = say("Restart the station's link equipment", '역 통신장치 재기동');
  choices.push({ id: 'link.restart', group, name: restart, run: () => port.restart() });
  if (!ldts) return choices;

  return choices.concat(
    SYSTEMS.flatMap((system): Choice[] => [
      {
        id: `link.ldts${system}`,
        group,
        name: say(`LDTS system ${system} failed`, `LDTS ${system}계 고장`),
        ...toggle(ldts.failed[system], (on) => ldts.setFailed(system, on)),
      },
      {
        id: `link.eisLine${system}`,
        group,
        name: say(`Cut LDTS system ${system}'s line to the EIS`, `LDTS ${system}계 EIS 회선 단선`),
        ...toggle(ldts.lineCut[system], (on) => ldts.setLineCut(system, on)),
      },
    ]),
  );
}
