import type { Text } from '@gwanje/texts';
import {
  ACTIONS,
  actionsOf,
  type Instruction,
  type TdeTrain,
  type TdeType,
  type TrainNumberChange,
} from '@gwanje/protocol';
import { say } from '../refusal';
import type { Received } from './inbox';
import type { SimulatedStation } from './station';

const IN_KOREAN: Record<TdeType | TrainNumberChange['action'], string> = {
  ...{
    announce: '방송',
    display: '디스플레이',
    approach: '접근',
    arrive: '도착',
    depart: '출발',
    predict: '예측 디스플레이',
  },
  ...{ insert: '삽입', modify: '수정', delete: '삭제', exchange: '교환' },
};

const two = (value: number): string => String(value).padStart(2, '0');

/** One line on something that a station was sent. */
export const describeReceived = (station: SimulatedStation, received: Received): string =>
  `${station.code}: ${receivedInWords(station, received).en}`;

export function receivedInWords(station: SimulatedStation, { instruction, refusal }: Received): Text {
  const { en, ko } = inWords(station, instruction);
  return refusal ? say(`${en} - refused: ${refusal.en}`, `${ko} - 거부: ${refusal.ko}`) : say(en, ko);
}

function inWords(station: SimulatedStation, instruction: Instruction): Text {
  const nameOf = (id: number): string => station.units.get(id)?.name ?? `ID ${id}`;
  switch (instruction.type) {
    case 'control': {
      const { code, state, id } = instruction;
      const actions = actionsOf(instruction);
      const element = actions.some((action) => ACTIONS[action].kinds.length > 0) ? ` ${nameOf(id)}` : '';
      return say(
        (actions.join(' and ') || `control ${code}, state ${state}`) + element,
        (actions.map((action) => ACTIONS[action].name.ko).join(', ') || `제어 ${code}, 상태 ${state}`) +
          element,
      );
    }
    case 'clock': {
      const { year, month, day, hour, minute, second } = instruction.time;
      const time = `${year}-${two(month)}-${two(day)} ${two(hour)}:${two(minute)}:${two(second)}`;
      return say(`clock ${time}`, `시각 설정 ${time}`);
    }
    case 'trainNumber': {
      const { change } = instruction;
      const { action, number } = change;
      const told = (en = '', ko = ''): Text =>
        say(`train number: ${action} ${number}${en}`, `열차번호 ${IN_KOREAN[action]} ${number}${ko}`);
      if (change.action === 'insert')
        return told(` on ${nameOf(change.trackId)}`, `, ${nameOf(change.trackId)}`);
      if (change.action === 'modify') return told(` to ${change.to}`, ` → ${change.to}`);
      return change.action === 'exchange' ? told(` with ${change.with}`, ` ↔ ${change.with}`) : told();
    }
    case 'tde': {
      const { type, platform, current, next } = instruction.tde;
      const lines = [current, ...(next ? [next] : [])].map(boardLine);
      return say(
        `TDE ${type}, platform ${platform}: ${lines.map(({ en }) => en).join('; then ')}`,
        `TDE ${IN_KOREAN[type]}, ${platform}번 승강장: ${lines.map(({ ko }) => ko).join('; 다음 ')}`,
      );
    }
    default: {
      const { type, system } = instruction;
      return say(`${type} of system ${system}`, `${system}계 ${type === 'changeover' ? '절체' : '리셋'}`);
    }
  }
}

function boardLine({ trainClass, destination, arrival, departure }: TdeTrain): Text {
  const times = [arrival, departure].map(({ hour, minute }) => `${two(hour)}:${two(minute)}`).join('-');
  return say(
    `class ${trainClass} to ${destination}, ${times}`,
    `등급 ${trainClass}, 종착지 ${destination}, ${times}`,
  );
}
