import type { LineName } from '@gwanje/link';
import { type Address, type ReconnectingLine, openLine } from '@gwanje/transport';

export interface EndpointOutput {
  writes: { line: LineName; bytes: Uint8Array }[];
  resets?: LineName[];
  deadline: number;
}

/** The state machine at either end of a link. It reads the clock itself; deadlines are in `performance.now()`. */
export interface LinkEndpoint {
  opened(line: LineName): EndpointOutput;
  closed(line: LineName): EndpointOutput;
  received(line: LineName, bytes: Uint8Array): EndpointOutput;
  tick(): EndpointOutput;
}

/** Connects a link endpoint to its lines and its timer. */
export class EndpointRunner {
  private readonly lines = new Map<LineName, ReconnectingLine>();
  private timer?: NodeJS.Timeout;
  private dueMs = Infinity;
  private closed = false;

  constructor(private readonly endpoint: LinkEndpoint) {}

  open(name: LineName, address: Address): ReconnectingLine {
    const line = openLine(address, {
      onOpen: () => this.apply(this.endpoint.opened(name)),
      onClose: () => this.apply(this.endpoint.closed(name)),
      onData: (bytes) => this.apply(this.endpoint.received(name, bytes)),
    });
    this.lines.set(name, line);
    return line;
  }

  apply({ writes, resets = [], deadline }: EndpointOutput): void {
    if (this.closed) return;
    // Frames are joined into one write per line, because a line drops writes while an earlier one is still going out.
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
      this.apply(this.endpoint.tick());
    };
    this.timer = setTimeout(wake, Math.max(0, Math.ceil(deadline - performance.now())));
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    await Promise.all([...this.lines.values()].map((line) => line.close()));
  }
}
