import { ACTIONS, actionsOf, type Instruction, type TdeTrain } from '@gwanje/protocol';
import type { Received } from './inbox';
import type { SimulatedStation } from './station';

const two = (value: number): string => String(value).padStart(2, '0');

/** One line on something that a station was sent. */
export function describeReceived(station: SimulatedStation, { instruction, refusal }: Received): string {
  return `${station.code}: ${inWords(station, instruction)}${refusal ? ` - refused: ${refusal.en}` : ''}`;
}

function inWords(station: SimulatedStation, instruction: Instruction): string {
  const nameOf = (id: number): string => station.units.get(id)?.name ?? `ID ${id}`;
  switch (instruction.type) {
    case 'control': {
      const actions = actionsOf(instruction);
      const onElement = actions.some((action) => ACTIONS[action].kinds.length > 0);
      const what = actions.join(' and ') || `control ${instruction.code}, state ${instruction.state}`;
      return onElement ? `${what} ${nameOf(instruction.id)}` : what;
    }
    case 'clock': {
      const { year, month, day, hour, minute, second } = instruction.time;
      return `clock ${year}-${two(month)}-${two(day)} ${two(hour)}:${two(minute)}:${two(second)}`;
    }
    case 'trainNumber': {
      const { change } = instruction;
      const what = `train number: ${change.action} ${change.number}`;
      if (change.action === 'insert') return `${what} on ${nameOf(change.trackId)}`;
      if (change.action === 'modify') return `${what} to ${change.to}`;
      return change.action === 'exchange' ? `${what} with ${change.with}` : what;
    }
    case 'tde': {
      const { type, platform, current, next } = instruction.tde;
      return `TDE ${type}, platform ${platform}: ${boardLine(current)}${next ? `; then ${boardLine(next)}` : ''}`;
    }
    default:
      return `${instruction.type} of system ${instruction.system}`;
  }
}

function boardLine({ trainClass, destination, arrival, departure }: TdeTrain): string {
  const times = [arrival, departure].map(({ hour, minute }) => `${two(hour)}:${two(minute)}`);
  return `class ${trainClass} to ${destination}, ${times.join('-')}`;
}
