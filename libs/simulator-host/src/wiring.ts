import type { LineName } from '@gwanje/link';
import { type Address, type Line, openLine } from '@gwanje/transport';

export interface Output {
  writes: { line: LineName; bytes: Uint8Array }[];
  resets?: LineName[];
  deadline: number;
}

/** Either end of a link. It reads the clock itself; deadlines are in `performance.now()`. */
export interface Machine {
  opened(line: LineName): Output;
  closed(line: LineName): Output;
  received(line: LineName, bytes: Uint8Array): Output;
  tick(): Output;
}

/** Gives one end of a link its lines and its timer. */
export class Wiring {
  private readonly lines = new Map<LineName, Line>();
  private timer?: NodeJS.Timeout;
  private dueMs = Infinity;
  private closed = false;

  constructor(private readonly machine: Machine) {}

  open(name: LineName, address: Address): Line {
    const line = openLine(address, {
      onOpen: () => this.carryOut(this.machine.opened(name)),
      onClose: () => this.carryOut(this.machine.closed(name)),
      onData: (bytes) => this.carryOut(this.machine.received(name, bytes)),
    });
    this.lines.set(name, line);
    return line;
  }

  carryOut({ writes, resets = [], deadline }: Output): void {
    if (this.closed) return;
    // One write for each line: a line takes nothing more while an earlier write is still going out.
    for (const [name, line] of this.lines) {
      const frames = writes.filter((write) => write.line === name).map(({ bytes }) => bytes);
      if (frames.length > 0) line.write(Buffer.concat(frames));
    }
    for (const name of resets) this.lines.get(name)?.reset();
    if (deadline === this.dueMs) return;
    clearTimeout(this.timer);
    this.dueMs = deadline;
    if (deadline === Infinity) return;
    const wake = (): void => {
      this.dueMs = Infinity;
      this.carryOut(this.machine.tick());
    };
    this.timer = setTimeout(wake, Math.max(0, Math.ceil(deadline - performance.now())));
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    await Promise.all([...this.lines.values()].map((line) => line.close()));
  }
}
