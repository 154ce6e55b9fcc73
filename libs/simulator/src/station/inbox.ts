import { type Text, translate } from '@gwanje/texts';
import {
  ACTIONS,
  actionsOf,
  type ClockTime,
  type ControlMessage,
  CONTROL_CODES,
  CONTROLS_WITHOUT_ELEMENT,
  type Instruction,
  type Tde,
} from '@gwanje/protocol';
import type { SimulatorRefusal } from '../refusal';
import type { SimulatedStation } from './station';

const MAX_KEPT = 200;

export interface ReceivedInstruction {
  /** Simulated time. */
  atMs: number;
  instruction: Instruction;
  refusal?: Text;
}

/** Executes the instructions that the centre sends to a station, and keeps the most recent ones. */
export class StationInbox {
  /** Oldest first. */
  readonly received: ReceivedInstruction[] = [];
  /** The last message for each platform's passenger display. */
  readonly boards = new Map<number, Tde>();
  /** What the station's clock was last set to. */
  clock?: ClockTime;
  onReceived?: (received: ReceivedInstruction) => void;

  constructor(private readonly station: SimulatedStation) {}

  receive(instruction: Instruction): void {
    const entry: ReceivedInstruction = { atMs: this.station.world.clock.nowMs, instruction };
    if (instruction.type === 'control') entry.refusal = this.control(instruction);
    else if (instruction.type === 'clock') this.clock = instruction.time;
    else if (instruction.type === 'trainNumber') this.station.numbers.apply(instruction.change);
    else if (instruction.type === 'tde' && instruction.tde.type !== 'announce')
      this.boards.set(instruction.tde.platform, instruction.tde);
    if (this.received.push(entry) > MAX_KEPT) this.received.shift();
    this.onReceived?.(entry);
  }

  private control(control: ControlMessage): SimulatorRefusal {
    const { station } = this;
    const actions = actionsOf(control);
    // Route set with TTB is the only valid control that has two bits.
    const [action, ...more] = actions.join() === 'route.set,route.fleetOn' ? actions.slice(1) : actions;
    if (!action || more.length > 0) return translate('interlocking.noSingleAction');
    const { profiles, control: bit } = ACTIONS[action];
    if (!profiles.includes(station.profile)) return translate('interlocking.notOnThisLink');
    if (bit && CONTROLS_WITHOUT_ELEMENT.includes(bit.group)) return station.operate(action);

    const codes: Partial<Record<string, number>> = { ...CONTROL_CODES, blockTrack: CONTROL_CODES.track };
    if (codes[station.elements.get(control.id)?.element.kind ?? ''] !== control.code)
      return translate('interlocking.noElement', { id: control.id });
    return station.operate(action, action.startsWith('mode.') ? 0 : control.id);
  }
}
