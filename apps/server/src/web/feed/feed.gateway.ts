import type { IncomingMessage } from 'node:http';
import { FEED_CLOSE_CODES, FEED_PATH, HEARTBEAT_MS, type Right } from '@gwanje/contract';
import type { OnModuleDestroy } from '@nestjs/common';
import {
  type OnGatewayConnection,
  type OnGatewayDisconnect,
  SubscribeMessage,
  WebSocketGateway,
} from '@nestjs/websockets';
import type { WebSocket } from 'ws';
import { z } from 'zod';
import { Logins } from '../auth/logins.service';
import { Bus } from '../../common/bus/bus';
import { LiveRailway } from '../../common/live-railway';
import { NodeStatusReporter } from '../../common/node-status';
import { TerritoryKeeper } from '../../common/territory/keeper';
import { Audience } from './audience';
import { Subscriber } from './subscriber';
import { Taps } from './taps';

const watchSchema = z.object({ stations: z.array(z.string()) });
const tapSchema = z.object({ link: z.string().nullable() });

@WebSocketGateway({ path: FEED_PATH })
export class FeedGateway implements OnGatewayConnection, OnGatewayDisconnect, OnModuleDestroy {
  private readonly subscribers = new Map<WebSocket, Subscriber>();
  private readonly audience = new Audience();
  private readonly heartbeat = setInterval(() => this.beat(), HEARTBEAT_MS).unref();

  constructor(
    private readonly live: LiveRailway,
    private readonly logins: Logins,
    private readonly territories: TerritoryKeeper,
    private readonly taps: Taps,
    private readonly bus: Bus,
    private readonly status: NodeStatusReporter,
  ) {
    territories.onChange(() => this.subscribers.forEach((subscriber) => subscriber.close('changed')));
    live.listen((facts) => {
      if (live.staleness === 'behind')
        for (const subscriber of this.subscribers.values()) subscriber.close('noControl');
      else this.audience.spread(facts);
    });
  }

  handleConnection(socket: WebSocket, request: IncomingMessage): void {
    const caller = this.logins.callerOf(request.headers);
    if (!caller) return socket.close(FEED_CLOSE_CODES.loginEnded);
    if (this.live.staleness) return socket.close(FEED_CLOSE_CODES.noControl);
    const subscriber = new Subscriber(socket, caller);
    this.audience.all.add(subscriber);
    this.status.consoles = this.subscribers.set(socket, subscriber).size;
    const stations = [...this.live.railway.stations.values()].map(({ status }) => status);
    subscriber.send({
      event: 'hello',
      data: {
        territory: this.territories.current.version,
        stations,
        ledger: this.live.ledger.snapshot(),
        commands: this.live.recentCommands,
      },
    });
  }

  handleDisconnect(socket: WebSocket): void {
    const subscriber = this.subscribers.get(socket);
    if (!subscriber) return;
    void this.taps.choose(subscriber, null);
    this.audience.remove(subscriber);
    this.subscribers.delete(socket);
    this.status.consoles = this.subscribers.size;
  }

  onModuleDestroy(): void {
    clearInterval(this.heartbeat);
  }

  @SubscribeMessage('watch')
  watch(socket: WebSocket, data: unknown): void {
    const { subscriber, asked } = this.admit(socket, 'view', watchSchema, data) ?? {};
    if (!subscriber || !asked) return;
    const states = [...new Set(asked.stations)].flatMap((code) => this.live.railway.stations.get(code) ?? []);
    const stations = states
      .filter(({ status }) => !subscriber.watched.has(status.code))
      .map((state) => state.snapshot());
    this.audience.watch(
      subscriber,
      states.map(({ status }) => status.code),
    );
    subscriber.send({ event: 'snapshot', data: { stations } });
  }

  @SubscribeMessage('tap')
  tap(socket: WebSocket, data: unknown): void {
    const admitted = this.admit(socket, 'links', tapSchema, data);
    if (admitted) void this.taps.choose(admitted.subscriber, admitted.asked.link);
  }

  private admit<Asked>(
    socket: WebSocket,
    right: Right,
    schema: z.ZodType<Asked>,
    data: unknown,
  ): { subscriber: Subscriber; asked: Asked } | undefined {
    const subscriber = this.subscribers.get(socket);
    if (!subscriber || !this.mayStay(subscriber)) return undefined;
    const parsed = schema.safeParse(data);
    const allowed = subscriber.caller.rights.includes(right);
    if (allowed && parsed.success) return { subscriber, asked: parsed.data };
    subscriber.close(allowed ? 'badMessage' : 'forbidden');
    return undefined;
  }

  private beat(): void {
    const present = new Set<string>();
    for (const subscriber of this.subscribers.values()) {
      if (!this.mayStay(subscriber)) continue;
      subscriber.beat();
      const { username, rights } = subscriber.caller;
      if (rights.includes('command')) present.add(username);
    }
    this.taps.repeat();
    if (present.size > 0) this.bus.publish('presence', [...present]);
  }

  private mayStay(subscriber: Subscriber): boolean {
    const caller = this.logins.use(subscriber.caller.tokenHash);
    const fresh = !this.live.staleness;
    if (fresh && caller?.role === subscriber.caller.role) return true;
    subscriber.close(!caller ? 'loginEnded' : fresh ? 'changed' : 'noControl');
    return false;
  }
}
