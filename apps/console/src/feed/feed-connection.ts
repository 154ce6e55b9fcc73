import { type ClientMessage, FEED_CLOSE_CODES, type ServerMessage } from '@gwanje/contract';

/** Five heartbeats. This leaves half a second to show every state as unknown within 3 s. */
const STALE_MS = 2500;
const OPEN_TIMEOUT_MS = 5000;
const RETRY_MS = 1000;
/** A bound on the drift between the two clocks, as a fraction. Real drift is far less. */
const MAX_CLOCK_DRIFT = 0.001;

export type FeedSocket = Pick<WebSocket, 'onmessage' | 'onclose' | 'send' | 'close'>;

interface FeedConnectionEvents {
  message(message: ServerMessage): void;
  /** Called when the connection ends, or an attempt to connect fails. */
  lost(): void;
}

/** A WebSocket to the feed. It reconnects if the server falls silent, lags or skips a message. */
export class FeedConnection {
  private socket?: FeedSocket;
  private timer?: ReturnType<typeof setTimeout>;
  private count = 0;
  /** When the last message arrived and when the server sent it, on the browser's monotonic clock. */
  private receivedAt = 0;
  private sentAt = 0;
  /** The server's wall time minus the browser's monotonic time, estimated from the least delayed message. */
  private offset = Date.now() - performance.now();

  constructor(
    private readonly connect: () => FeedSocket,
    private readonly events: FeedConnectionEvents,
  ) {}

  /** Checks the clock instead of relying on the timer, which fires late in a tab that was asleep. */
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
    this.socket.onclose = ({ code }) => this.reconnect(code === FEED_CLOSE_CODES.changed ? 0 : RETRY_MS);
    this.setTimer(OPEN_TIMEOUT_MS, () => this.reconnect());
  }

  close(): void {
    clearTimeout(this.timer);
    this.count = 0;
    if (!this.socket) return;
    this.socket.onmessage = this.socket.onclose = null;
    this.socket.close();
    this.socket = undefined;
  }

  reconnect(retryMs = RETRY_MS): void {
    this.close();
    this.setTimer(retryMs, () => this.open());
    this.events.lost();
  }

  /** Drops the message if not connected. Anything that every connection needs must be sent again on `hello`. */
  send(message: ClientMessage): void {
    if (this.count > 0) this.socket?.send(JSON.stringify(message));
  }

  private receive(json: string): void {
    const message = JSON.parse(json) as ServerMessage;
    const now = performance.now();
    const earlier = this.count > 0 ? this.offset - (now - this.receivedAt) * MAX_CLOCK_DRIFT : -Infinity;
    this.offset = Math.max(earlier, message.now - now);
    this.receivedAt = now;
    this.sentAt = message.now - this.offset;
    if (message.n !== ++this.count || !this.live) return this.reconnect();
    this.setTimer(this.sentAt + STALE_MS - now, () => this.reconnect());
    this.events.message(message);
  }

  private setTimer(delayMs: number, act: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(act, delayMs);
  }
}
