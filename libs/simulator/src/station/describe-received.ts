import { inBothLanguages, type Text, translate } from '@gwanje/texts';
import { ACTIONS, actionsOf, type Instruction, type TdeTrain } from '@gwanje/protocol';
import type { ReceivedInstruction } from './inbox';
import type { SimulatedStation } from './station';

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** One line of English about an instruction that a station received. */
export const describeReceived = (station: SimulatedStation, received: ReceivedInstruction): string =>
  `${station.code}: ${describeInstructionResult(station, received).en}`;

export function describeInstructionResult(station: SimulatedStation, received: ReceivedInstruction): Text {
  const { instruction, refusal } = received;
  const text = describeInstruction(station, instruction);
  return refusal ? translate('received.refused', { instruction: text, refusal }) : text;
}

function describeInstruction(station: SimulatedStation, instruction: Instruction): Text {
  const nameOf = (id: number): string => station.elements.get(id)?.name ?? `ID ${id}`;
  switch (instruction.type) {
    case 'control': {
      const { code, state, id } = instruction;
      const actions = actionsOf(instruction);
      const element = actions.some((action) => ACTIONS[action].kinds.length > 0) ? ` ${nameOf(id)}` : '';
      const names =
        actions.length > 0
          ? { en: actions.join(' and '), ko: actions.map((action) => ACTIONS[action].name.ko).join(', ') }
          : translate('received.unknownControl', { code, state });
      return inBothLanguages((language) => names[language] + element);
    }
    case 'clock': {
      const { year, month, day, hour, minute, second } = instruction.time;
      const time = `${year}-${twoDigits(month)}-${twoDigits(day)} ${twoDigits(hour)}:${twoDigits(minute)}:${twoDigits(second)}`;
      return translate('received.clock', { time });
    }
    case 'trainNumber': {
      const { change } = instruction;
      if (change.action === 'insert')
        return translate('received.insert', { number: change.number, track: nameOf(change.trackId) });
      if (change.action === 'modify') return translate('received.modify', change);
      if (change.action === 'exchange') return translate('received.exchange', change);
      return translate('received.delete', change);
    }
    case 'tde': {
      const { type, platform, current, next } = instruction.tde;
      const first = describeTdeTrain(current);
      const trains = next
        ? translate('received.tdeTwoTrains', { current: first, next: describeTdeTrain(next) })
        : first;
      return translate('received.tde', { type: translate(`simulator.tde.${type}`), platform, trains });
    }
    default:
      return translate(`received.${instruction.type}`, { system: instruction.system });
  }
}

function describeTdeTrain({ trainClass, destination, arrival, departure }: TdeTrain): Text {
  const times = [arrival, departure]
    .map(({ hour, minute }) => `${twoDigits(hour)}:${twoDigits(minute)}`)
    .join('-');
  return translate('received.tdeTrain', { trainClass, destination, times });
}
