import { type ClientMessage, FEED_CLOSE_CODES, type ServerMessage } from '@gwanje/contract';

/** Five heartbeats, which leaves half a second to draw the picture as unknown within 3 s. */
export const STALE_MS = 2500;
const OPENING_MS = 5000;
const RETRY_MS = 1000;
/** Far more than any two clocks drift apart. */
const DRIFT = 0.001;

export type Socket = Pick<WebSocket, 'onmessage' | 'onclose' | 'send' | 'close'>;

export interface ConnectionEvents {
  message(message: ServerMessage): void;
  /** The connection ended, or an attempt to make one failed. */
  lost(): void;
}

/** A socket to the feed that is given up and opened again once it falls silent, lags or skips a message. */
export class Connection {
  private socket?: Socket;
  private timer?: ReturnType<typeof setTimeout>;
  private count = 0;
  /** On the browser's monotonic clock: when the last message came, and when the server must have sent it. */
  private heardAt = 0;
  private sentAt = 0;
  /** The server's wall time less the browser's monotonic time, by the least delayed message. */
  private offset = Date.now() - performance.now();

  constructor(
    private readonly connect: () => Socket,
    private readonly events: ConnectionEvents,
  ) {}

  /** Reads the clock itself, as a timer runs late in a tab that was asleep. */
  get live(): boolean {
    return this.count > 0 && performance.now() - this.sentAt < STALE_MS;
  }

  serverNow(): number {
    return Math.round(performance.now() + this.offset);
  }

  open(): void {
    this.close();
    this.socket = this.connect();
    this.socket.onmessage = ({ data }: MessageEvent<string>) => this.receive(data);
    this.socket.onclose = ({ code }) => this.giveUp(code === FEED_CLOSE_CODES.changed ? 0 : RETRY_MS);
    this.after(OPENING_MS, () => this.giveUp());
  }

  close(): void {
    clearTimeout(this.timer);
    this.count = 0;
    if (!this.socket) return;
    this.socket.onmessage = this.socket.onclose = null;
    this.socket.close();
    this.socket = undefined;
  }

  giveUp(retryMs = RETRY_MS): void {
    this.close();
    this.after(retryMs, () => this.open());
    this.events.lost();
  }

  /** Dropped unless connected: whoever needs something sent on every connection sends it on `hello`. */
  send(message: ClientMessage): void {
    if (this.count > 0) this.socket?.send(JSON.stringify(message));
  }

  private receive(json: string): void {
    const message = JSON.parse(json) as ServerMessage;
    const now = performance.now();
    const earlier = this.count > 0 ? this.offset - (now - this.heardAt) * DRIFT : -Infinity;
    this.offset = Math.max(earlier, message.now - now);
    this.heardAt = now;
    this.sentAt = message.now - this.offset;
    if (message.n !== ++this.count || !this.live) return this.giveUp();
    this.after(this.sentAt + STALE_MS - now, () => this.giveUp());
    this.events.message(message);
  }

  private after(delayMs: number, act: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(act, delayMs);
  }
}
