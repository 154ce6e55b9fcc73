import { FEED_CLOSE_CODES, type ServerMessageBody } from '@gwanje/contract';
import type { WebSocket } from 'ws';
import type { Caller } from '../auth/logins.service';

/** Far more than a snapshot of a nation. A console this far behind is better off starting again. */
const MOST_UNSENT_BYTES = 8 * 2 ** 20;
const GOODBYE_MS = 1000;
/** In heartbeats. A browser answers a ping by itself, so silence means that its machine or network has gone. */
const PING = { every: 10, patience: 60 };

/** One socket on the feed. */
export class Subscriber {
  watched: ReadonlySet<string> = new Set();
  private queued = '';
  private count = 0;
  private beatsSincePong = 0;

  constructor(
    private readonly socket: WebSocket,
    readonly caller: Caller,
  ) {
    socket.on('pong', () => (this.beatsSincePong = 0));
  }

  beat(): void {
    if (++this.beatsSincePong > PING.patience) return this.close('tooSlow');
    if (this.beatsSincePong % PING.every === 0) this.socket.ping();
    this.send({ event: 'heartbeat', data: {} });
  }

  send({ event, data }: ServerMessageBody): void {
    this.flush();
    this.sendJson(event, JSON.stringify(data));
  }

  /** Takes a fact as JSON. It goes at the next flush, and in any case before the next heartbeat. */
  queue(fact: string): void {
    this.queued += this.queued ? `,${fact}` : fact;
  }

  flush(): void {
    if (this.queued) this.sendJson('facts', `{"facts":[${this.queued}]}`);
    this.queued = '';
  }

  private sendJson(event: ServerMessageBody['event'], data: string): void {
    if (this.socket.readyState !== this.socket.OPEN) return;
    if (this.socket.bufferedAmount > MOST_UNSENT_BYTES) return this.close('tooSlow');
    this.socket.send(`{"event":"${event}","n":${++this.count},"now":${Date.now()},"data":${data}}`);
  }

  close(reason: keyof typeof FEED_CLOSE_CODES): void {
    if (this.socket.readyState !== this.socket.OPEN) return;
    this.socket.close(FEED_CLOSE_CODES[reason], reason);
    // A peer that does not read would never finish the closing handshake.
    setTimeout(() => this.socket.terminate(), GOODBYE_MS).unref();
  }
}
