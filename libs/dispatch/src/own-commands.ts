import type { Command, Explanation, Instant } from '@gwanje/contract';
import type { Action } from '@gwanje/protocol';
import type { ElementRef } from '@gwanje/territory';
import { type Desk, type Plant, targetOf } from '@gwanje/control';

/** The commands that the centre gives by itself. They pass the desk like any other, and leave only once on disk. */
export class OwnCommands {
  private queued: string[] = [];

  constructor(
    private readonly plant: Plant,
    private readonly desk: Desk,
  ) {}

  /** Asking first keeps a wait from filling history with refusals. */
  refusal(action: Action, ref: ElementRef): Explanation | undefined {
    const [station, element] = [this.plant.topology.station(ref.station), this.plant.topology.element(ref)];
    return station && element && this.desk.ownRefusal(targetOf(action, station, element));
  }

  give(action: Action, ref: ElementRef, user: string, reason: string, now: Instant): Command | Explanation {
    const { name: element, kind } = this.plant.topology.element(ref) ?? {};
    const request = { station: ref.station, element, kind, action, reason };
    const receipt = this.desk.submit({ id: crypto.randomUUID(), user, request }, now);
    if ('invalid' in receipt) return receipt.invalid;
    const { command } = receipt;
    if (command.done && command.explanation) return command.explanation;
    this.queued.push(command.id);
    return command;
  }

  find(id: string): Command | undefined {
    return this.desk.command(id);
  }

  /** Each is to be given to `Desk.release` once the facts before it are on disk. */
  take(): string[] {
    const { queued } = this;
    if (queued.length > 0) this.queued = [];
    return queued;
  }
}
