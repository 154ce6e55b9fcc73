import type { LineName } from '@gwanje/link';
import { type Address, ReconnectingLine } from '@gwanje/transport';

interface EndpointOutput {
  writes: { line: LineName; bytes: Uint8Array }[];
  resets?: LineName[];
  deadline: number;
}

/** A link's driver or its far end. Deadlines are in `performance.now()`. */
interface LinkEndpoint<Time, Output> {
  lineOpened(line: LineName, now: Time): Output;
  lineClosed(line: LineName, now: Time): Output;
  receive(line: LineName, bytes: Uint8Array, now: Time): Output;
  tick(now: Time): Output;
}

/** Connects a link endpoint to its lines and its timer. */
export class EndpointRunner<Time, Output extends EndpointOutput> {
  private readonly lines = new Map<LineName, ReconnectingLine>();
  private timer?: NodeJS.Timeout;
  private dueMs = Infinity;
  private closed = false;

  constructor(
    private readonly endpoint: LinkEndpoint<Time, Output>,
    private readonly now: () => Time,
    private readonly onOutput?: (output: Output) => void,
  ) {}

  open(name: LineName, address: Address): ReconnectingLine {
    const line = new ReconnectingLine(address, {
      onOpen: () => this.apply(this.endpoint.lineOpened(name, this.now())),
      onClose: () => this.apply(this.endpoint.lineClosed(name, this.now())),
      onData: (bytes) => this.apply(this.endpoint.receive(name, bytes, this.now())),
    });
    this.lines.set(name, line);
    return line;
  }

  apply(output: Output): void {
    const { writes, resets = [], deadline } = output;
    this.onOutput?.(output);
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
      this.apply(this.endpoint.tick(this.now()));
    };
    this.timer = setTimeout(wake, Math.max(0, Math.ceil(deadline - performance.now())));
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    await Promise.all([...this.lines.values()].map((line) => line.close()));
  }
}
