import type { AddressInfo, Server } from 'node:net';
import type { Address, TcpAddress } from './address';
import { reasonOf, type Connection } from './connection';
import { openSerial } from './serial';
import { connectTcp, listenTcp } from './tcp';

/** No handler is ever called from within a call on the line, or after `close`. */
export interface LineHandlers {
  onOpen(): void;
  /** The line has closed; or could not be opened, for another reason than last time. */
  onClose(reason: string): void;
  onData(bytes: Uint8Array): void;
}

export interface LineOptions {
  /** The wait before opening again. It doubles from `min` to `max` while attempts fail or do not last. */
  retryMs?: { min: number; max: number };
}

const DEFAULT_RETRY_MS = { min: 100, max: 2000 };

/** Opens at once, and again whenever it closes, until `close` is called. */
export function openLine(address: Address, handlers: LineHandlers, options: LineOptions = {}): Line {
  return new Line(address, handlers, options.retryMs ?? DEFAULT_RETRY_MS);
}

export class Line {
  /**
   * Settles when the first attempt to open or listen has: with the address, whose port is the real one if 0
   * was asked for, or with why it failed. It never rejects, and the line goes on trying.
   */
  readonly started: Promise<{ ok: true; address: Address } | { ok: false; problem: string }>;
  private readonly closing = new AbortController();
  private connection: Connection | undefined;
  private server: Server | undefined;
  /** Opening and closing take turns, so that a serial port is free again before it is opened. */
  private work: Promise<unknown>;
  private timer: NodeJS.Timeout | undefined;
  private waitMs: number;
  private openedAtMs = 0;
  private lastReason: string | undefined;

  constructor(
    /** Once listening, with the real port. */
    public address: Address,
    private readonly handlers: LineHandlers,
    private readonly retryMs: { min: number; max: number },
  ) {
    this.waitMs = retryMs.min;
    this.work = this.started = this.attempt();
  }

  get isOpen(): boolean {
    return this.connection !== undefined;
  }

  /** False when the bytes were thrown away. Nothing is ever kept for later: a control must not arrive late. */
  write(bytes: Uint8Array): boolean {
    if (!this.connection) return false;
    if (this.connection.write(bytes)) return true;
    this.drop('The line takes no more bytes');
    return false;
  }

  /** Closes an open line and opens it again. A listening line hangs up and waits for the next caller. */
  reset(reason = 'Reset after silence'): void {
    this.drop(reason);
  }

  /** `gently` hangs up in the orderly way, for a caller that has no control in flight. */
  async close({ gently = false } = {}): Promise<void> {
    this.closing.abort();
    clearTimeout(this.timer);
    this.drop('Closed', gently);
    await this.work;
    const { server } = this;
    this.server = undefined;
    if (server) await new Promise((resolve) => server.close(resolve));
  }

  private get closed(): boolean {
    return this.closing.signal.aborted;
  }

  private async attempt(): Line['started'] {
    const { address } = this;
    let connection: Connection | undefined;
    try {
      if (address.type === 'serial') connection = await openSerial(address);
      else if (address.type === 'tcp') connection = await connectTcp(address, this.closing.signal);
      else await this.listen(address);
    } catch (error) {
      const problem = reasonOf(error);
      this.retryLater();
      if (problem !== this.lastReason && !this.closed) this.handlers.onClose(problem);
      this.lastReason = problem;
      return { ok: false, problem };
    }
    if (connection) await this.adopt(connection);
    return { ok: true, address: this.address };
  }

  private async listen(address: TcpAddress): Promise<void> {
    this.server = await listenTcp(address, (connection) => {
      // The newer caller wins: the older is most likely what a restarted terminal server left behind.
      this.drop('Replaced by a new connection');
      queueMicrotask(() => void this.adopt(connection));
    });
    this.address = { ...address, port: (this.server.address() as AddressInfo).port };
  }

  private async adopt(connection: Connection): Promise<void> {
    if (this.closed) return connection.destroy();
    this.connection = connection;
    this.openedAtMs = performance.now();
    this.lastReason = undefined;
    connection.listen(
      (bytes) => this.handlers.onData(bytes),
      (reason) => this.drop(reason),
    );
    this.handlers.onOpen();
  }

  private drop(reason: string, gently = false): void {
    const { connection } = this;
    if (!connection) return;
    this.connection = undefined;
    this.work = Promise.all([this.work, connection.destroy(gently)]).then(() => undefined);
    queueMicrotask(() => this.closed || this.handlers.onClose(reason));
    if (performance.now() - this.openedAtMs > this.retryMs.max) this.waitMs = this.retryMs.min;
    if (!this.server) this.retryLater();
  }

  private retryLater(): void {
    if (this.closed) return;
    // The jitter keeps a thousand lines that failed together from coming back together.
    const delayMs = this.waitMs * (0.75 + Math.random() / 4);
    this.waitMs = Math.min(this.waitMs * 2, this.retryMs.max);
    this.timer = setTimeout(() => {
      this.work = this.work.then(() => (this.closed ? undefined : this.attempt()));
    }, delayMs);
  }
}
