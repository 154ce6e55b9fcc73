import type { AddressInfo, Server } from 'node:net';
import type { Address, TcpAddress } from './address';
import { reasonOf, type LineConnection } from './connection';
import { openSerial } from './serial';
import { connectTcp, listenTcp } from './tcp';

/** No handler is ever called from within a call on the line, or after `close`. */
interface LineHandlers {
  onOpen(): void;
  /** Called when the line closes, or fails to open for a different reason than last time. */
  onClose(reason: string): void;
  onData(bytes: Uint8Array): void;
}

/** The wait before opening again. It doubles from `min` to `max` while attempts fail or do not last. */
const DEFAULT_RETRY_MS = { min: 100, max: 2000 };

/** A line that opens at once, and again whenever it closes, until `close` is called. */
export class ReconnectingLine {
  /**
   * Resolves after the first attempt to open or listen, with the address (which has the real port if 0 was asked for)
   * or with why it failed. It never rejects, and the line goes on trying.
   */
  readonly started: Promise<{ ok: true; address: Address } | { ok: false; problem: string }>;
  private readonly closing = new AbortController();
  private connection: LineConnection | undefined;
  private server: Server | undefined;
  /** Serialises opening and closing, so that a serial port is free again before it is opened. */
  private pendingWork: Promise<unknown>;
  private timer: NodeJS.Timeout | undefined;
  private waitMs: number;
  private openedAtMs = 0;
  private lastReason: string | undefined;

  constructor(
    /** Once the line is listening, this has the real port. */
    public address: Address,
    private readonly handlers: LineHandlers,
    private readonly retryMs = DEFAULT_RETRY_MS,
  ) {
    this.waitMs = retryMs.min;
    this.pendingWork = this.started = this.tryOpen();
  }

  get isOpen(): boolean {
    return this.connection !== undefined;
  }

  /** Returns false if the bytes were discarded. Nothing is ever queued, because a control must not arrive late. */
  write(bytes: Uint8Array): boolean {
    if (!this.connection) return false;
    if (this.connection.write(bytes)) return true;
    this.drop('The line takes no more bytes');
    return false;
  }

  /** Closes an open line and opens it again. A listening line hangs up and waits for the next caller. */
  reset(): void {
    this.drop('Reset after silence');
  }

  /** `graceful` closes in the orderly way, for a caller that has no control in flight. */
  async close({ graceful = false } = {}): Promise<void> {
    this.closing.abort();
    clearTimeout(this.timer);
    this.drop('Closed', graceful);
    await this.pendingWork;
    const { server } = this;
    this.server = undefined;
    if (server) await new Promise((resolve) => server.close(resolve));
  }

  private get closed(): boolean {
    return this.closing.signal.aborted;
  }

  private async tryOpen(): ReconnectingLine['started'] {
    const { address } = this;
    let connection: LineConnection | undefined;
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
    if (connection) await this.attach(connection);
    return { ok: true, address: this.address };
  }

  private async listen(address: TcpAddress): Promise<void> {
    this.server = await listenTcp(address, (connection) => {
      // The newer caller wins, because the older connection is most likely left over from a restarted terminal server.
      this.drop('Replaced by a new connection');
      queueMicrotask(() => void this.attach(connection));
    });
    this.address = { ...address, port: (this.server.address() as AddressInfo).port };
  }

  private async attach(connection: LineConnection): Promise<void> {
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

  private drop(reason: string, graceful = false): void {
    const { connection } = this;
    if (!connection) return;
    this.connection = undefined;
    this.pendingWork = Promise.all([this.pendingWork, connection.destroy(graceful)]).then(() => undefined);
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
      this.pendingWork = this.pendingWork.then(() => (this.closed ? undefined : this.tryOpen()));
    }, delayMs);
  }
}
