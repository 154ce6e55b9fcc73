import { FEED_CLOSE_CODES, type ServerMessageBody } from '@gwanje/contract';
import type { WebSocket } from 'ws';
import type { Caller } from '../auth/access';

/** Far more than a snapshot of a national territory. A client that is this far behind should reconnect. */
const MAX_UNSENT_BYTES = 8 * 2 ** 20;
const CLOSE_TIMEOUT_MS = 1000;
/** A browser answers pings by itself, so a missing pong means that its machine or network is down. */
const PING_HEARTBEATS = { interval: 10, timeout: 60 };

/** One socket on the feed. */
export class Subscriber {
  watched: ReadonlySet<string> = new Set();
  private queued = '';
  private messageNo = 0;
  private beatsSincePong = 0;

  constructor(
    private readonly socket: WebSocket,
    readonly caller: Caller,
  ) {
    socket.on('pong', () => (this.beatsSincePong = 0));
  }

  sendHeartbeat(): void {
    if (++this.beatsSincePong > PING_HEARTBEATS.timeout) return this.close('tooSlow');
    if (this.beatsSincePong % PING_HEARTBEATS.interval === 0) this.socket.ping();
    this.send({ event: 'heartbeat', data: {} });
  }

  send({ event, data }: ServerMessageBody): void {
    this.flush();
    this.sendJson(event, JSON.stringify(data));
  }

  /** Queues a serialised fact. It is sent at the next flush, and at the latest before the next heartbeat. */
  queue(fact: string): void {
    this.queued += this.queued ? `,${fact}` : fact;
  }

  flush(): void {
    if (this.queued) this.sendJson('facts', `{"facts":[${this.queued}]}`);
    this.queued = '';
  }

  private sendJson(event: ServerMessageBody['event'], data: string): void {
    if (this.socket.readyState !== this.socket.OPEN) return;
    if (this.socket.bufferedAmount > MAX_UNSENT_BYTES) return this.close('tooSlow');
    this.socket.send(`{"event":"${event}","n":${++this.messageNo},"now":${Date.now()},"data":${data}}`);
  }

  close(reason: keyof typeof FEED_CLOSE_CODES): void {
    if (this.socket.readyState !== this.socket.OPEN) return;
    this.socket.close(FEED_CLOSE_CODES[reason], reason);
    // A peer that does not read would never complete the closing handshake.
    setTimeout(() => this.socket.terminate(), CLOSE_TIMEOUT_MS).unref();
  }
}
