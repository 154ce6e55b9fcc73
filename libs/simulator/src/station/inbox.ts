import type { Text } from '@gwanje/texts';
import {
  ACTIONS,
  actionsOf,
  type ClockTime,
  type Control,
  CONTROL_CODES,
  CONTROLS_WITHOUT_ELEMENT,
  type Instruction,
  type Tde,
} from '@gwanje/protocol';
import { type Refusal, say } from '../refusal';
import type { SimulatedStation } from './station';

const MOST_KEPT = 200;

export interface Received {
  /** Simulated time. */
  atMs: number;
  instruction: Instruction;
  refusal?: Text;
}

/** Takes what the centre sends a station, and keeps the latest of it. */
export class Inbox {
  /** Oldest first. */
  readonly received: Received[] = [];
  /** What each platform's passenger display was last told to show. */
  readonly boards = new Map<number, Tde>();
  /** What the station's clock was last set to. */
  clock?: ClockTime;
  onReceived?: (received: Received) => void;

  constructor(private readonly station: SimulatedStation) {}

  take(instruction: Instruction): void {
    const entry: Received = { atMs: this.station.world.clock.nowMs, instruction };
    if (instruction.type === 'control') entry.refusal = this.control(instruction);
    else if (instruction.type === 'clock') this.clock = instruction.time;
    else if (instruction.type === 'trainNumber') this.station.numbers.apply(instruction.change);
    else if (instruction.type === 'tde' && instruction.tde.type !== 'announce')
      this.boards.set(instruction.tde.platform, instruction.tde);
    if (this.received.push(entry) > MOST_KEPT) this.received.shift();
    this.onReceived?.(entry);
  }

  private control(control: Control): Refusal {
    const { station } = this;
    const actions = actionsOf(control);
    // Setting a route with TTB is the one pair of bits that does not contradict itself.
    const [action, ...more] = actions.join() === 'route.set,route.fleetOn' ? actions.slice(1) : actions;
    if (!action || more.length > 0)
      return say('It asks for no single action', '제어 상태가 올바르지 않습니다');
    const { profiles, control: bit } = ACTIONS[action];
    if (!profiles.includes(station.profile))
      return say('This kind of link carries no such control', '이 회선에서 쓸 수 없는 제어입니다');
    if (bit && CONTROLS_WITHOUT_ELEMENT.includes(bit.group)) return station.operate(action);

    const codes: Partial<Record<string, number>> = { ...CONTROL_CODES, blockTrack: CONTROL_CODES.track };
    if (codes[station.units.get(control.id)?.element.kind ?? ''] !== control.code)
      return say(`No such element has ID ${control.id}`, `ID ${control.id}에 해당하는 엘리먼트가 없습니다`);
    return station.operate(action, action.startsWith('mode.') ? 0 : control.id);
  }
}
