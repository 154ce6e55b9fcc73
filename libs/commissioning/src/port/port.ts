import { UserError } from '@gwanje/texts';
import { type Address, formatAddress, ReconnectingLine } from '@gwanje/transport';

export interface ReceivedChunk {
  bytes: Uint8Array;
  atMs: number;
}

/** A line as the commissioning tools use it. It also gives the time, so that they can be tested in simulated time. */
export interface TestPort {
  readonly baud: number | undefined;
  now(): number;
  write(bytes: Uint8Array): Promise<void>;
  /** Returns the next bytes to arrive, or undefined if none arrive by `untilMs`. */
  read(untilMs: number): Promise<ReceivedChunk | undefined>;
  close(): Promise<void>;
}

const MAX_UNREAD_CHUNKS = 10_000;
const REOPEN_TIMEOUT_MS = 3000;

/** Opens a line. A listening line waits up to `waitMs` for a caller; any other makes one attempt. */
export async function openPort(address: Address, waitMs: number): Promise<TestPort> {
  const port = new LinePort(address);
  const started = await port.line.started;
  if (started.ok && address.type === 'tcp-listen')
    console.error(`Waiting for the station to call ${formatAddress(started.address)}`);
  if (started.ok && (await port.waitUntilOpen(waitMs))) return port;
  await port.close();
  const why = started.ok ? `nobody called within ${waitMs / 1000} s` : started.problem;
  throw new UserError(`cannot open ${formatAddress(address)}: ${why}`);
}

class LinePort implements TestPort {
  readonly line: ReconnectingLine;
  readonly baud: number | undefined;
  private readonly unread: ReceivedChunk[] = [];
  private closeReason = 'it was closed';
  private wake: (() => void) | undefined;

  constructor(address: Address) {
    this.baud = address.baud;
    this.line = new ReconnectingLine(address, {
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

  waitUntilOpen(timeoutMs: number): Promise<boolean> {
    return this.waitUntil(() => this.line.isOpen, this.now() + timeoutMs);
  }

  /** Some stations hang up on a frame that they cannot read, so this waits for the line to reopen. */
  async write(bytes: Uint8Array): Promise<void> {
    if (!(await this.waitUntilOpen(REOPEN_TIMEOUT_MS)))
      throw new UserError(`${formatAddress(this.line.address)} was lost: ${this.closeReason}`);
    this.line.write(bytes);
  }

  async read(untilMs: number): Promise<ReceivedChunk | undefined> {
    await this.waitUntil(() => this.unread.length > 0, untilMs);
    return this.unread.shift();
  }

  close(): Promise<void> {
    return this.line.close({ graceful: true });
  }

  private async waitUntil(condition: () => boolean, untilMs: number): Promise<boolean> {
    while (!condition() && this.now() < untilMs) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        // After a stall of this process, `setImmediate` lets bytes that arrived in time be read before the time-out.
        timer = setTimeout(() => setImmediate(resolve), Math.ceil(untilMs - this.now()));
      });
      clearTimeout(timer);
    }
    return condition();
  }
}
