import { UserError } from '@gwanje/texts';
import { formatAddress, openLine, type Address, type Line } from '@gwanje/transport';

export interface Chunk {
  bytes: Uint8Array;
  atMs: number;
}

/** A line as the commissioning tools use it. It also gives the time, so that they can be tested in simulated time. */
export interface Port {
  readonly baud: number | undefined;
  now(): number;
  write(bytes: Uint8Array): Promise<void>;
  /** The next bytes to arrive, or undefined if none have by then. */
  read(untilMs: number): Promise<Chunk | undefined>;
  close(): Promise<void>;
}

const MAX_UNREAD_CHUNKS = 10_000;
const REOPEN_WITHIN_MS = 3000;

/** Waits for the line to open: for a caller if it listens, and otherwise for one attempt. */
export async function openPort(address: Address, waitMs: number): Promise<Port> {
  const port = new LinePort(address);
  const started = await port.line.started;
  if (started.ok && address.type === 'tcp-listen')
    console.error(`Waiting for the station to call ${formatAddress(started.address)}`);
  if (started.ok && (await port.opened(waitMs))) return port;
  await port.close();
  const why = started.ok ? `nobody called within ${waitMs / 1000} s` : started.problem;
  throw new UserError(`cannot open ${formatAddress(address)}: ${why}`);
}

class LinePort implements Port {
  readonly line: Line;
  readonly baud: number | undefined;
  private readonly unread: Chunk[] = [];
  private closeReason = 'it was closed';
  private wake: (() => void) | undefined;

  constructor(address: Address) {
    this.baud = address.baud;
    this.line = openLine(address, {
      onOpen: () => this.wake?.(),
      onClose: (reason) => (this.closeReason = reason),
      onData: (bytes) => {
        if (this.unread.length < MAX_UNREAD_CHUNKS) this.unread.push({ bytes, atMs: this.now() });
        this.wake?.();
      },
    });
  }

  now(): number {
    return performance.now();
  }

  opened(withinMs: number): Promise<boolean> {
    return this.until(() => this.line.isOpen, this.now() + withinMs);
  }

  /** Some stations hang up on a frame that they cannot read, so the line is given time to come back. */
  async write(bytes: Uint8Array): Promise<void> {
    if (!(await this.opened(REOPEN_WITHIN_MS)))
      throw new UserError(`${formatAddress(this.line.address)} was lost: ${this.closeReason}`);
    this.line.write(bytes);
  }

  async read(untilMs: number): Promise<Chunk | undefined> {
    await this.until(() => this.unread.length > 0, untilMs);
    return this.unread.shift();
  }

  close(): Promise<void> {
    return this.line.close({ gently: true });
  }

  private async until(holds: () => boolean, untilMs: number): Promise<boolean> {
    while (!holds() && this.now() < untilMs) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        // After a stall of our own, what came in time is read before the time is called up.
        timer = setTimeout(() => setImmediate(resolve), Math.ceil(untilMs - this.now()));
      });
      clearTimeout(timer);
    }
    return holds();
  }
}
