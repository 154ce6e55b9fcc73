import type { IncomingMessage } from 'node:http';
import { FEED_CLOSE_CODES, FEED_PATH, HEARTBEAT_INTERVAL_MS, type Right } from '@gwanje/contract';
import type { OnModuleDestroy } from '@nestjs/common';
import {
  type OnGatewayConnection,
  type OnGatewayDisconnect,
  SubscribeMessage,
  WebSocketGateway,
} from '@nestjs/websockets';
import type { WebSocket } from 'ws';
import { z } from 'zod';
import { Bus } from '../../common/bus/bus';
import { LiveRailway } from '../../common/node/live-railway';
import { NodeStatusService } from '../../common/node/node-status.service';
import { TerritoryCache } from '../../common/territory/territory-cache';
import { LoginsService } from '../auth/logins.service';
import { Subscriber } from './subscriber';
import { FeedSubscriptions } from './subscriptions';
import { TapsService } from './taps.service';

const watchSchema = z.object({ stations: z.array(z.string()) });
const tapSchema = z.object({ link: z.string().nullable() });

@WebSocketGateway({ path: FEED_PATH })
export class FeedGateway implements OnGatewayConnection, OnGatewayDisconnect, OnModuleDestroy {
  private readonly subscribers = new Map<WebSocket, Subscriber>();
  private readonly subscriptions = new FeedSubscriptions();
  private readonly heartbeatTimer = setInterval(() => this.sendHeartbeats(), HEARTBEAT_INTERVAL_MS).unref();

  constructor(
    private readonly live: LiveRailway,
    private readonly logins: LoginsService,
    private readonly territories: TerritoryCache,
    private readonly taps: TapsService,
    private readonly bus: Bus,
    private readonly status: NodeStatusService,
  ) {
    territories.onChange(() => this.subscribers.forEach((subscriber) => subscriber.close('changed')));
    live.onFacts((facts) => {
      if (live.staleCause === 'behind')
        for (const subscriber of this.subscribers.values()) subscriber.close('noControl');
      else this.subscriptions.broadcast(facts);
    });
  }

  handleConnection(socket: WebSocket, request: IncomingMessage): void {
    const caller = this.logins.findCachedCaller(request.headers);
    if (!caller) return socket.close(FEED_CLOSE_CODES.loginEnded);
    if (this.live.staleCause) return socket.close(FEED_CLOSE_CODES.noControl);
    const subscriber = new Subscriber(socket, caller);
    this.subscriptions.all.add(subscriber);
    this.status.consoles = this.subscribers.set(socket, subscriber).size;
    const stations = [...this.live.railway.stations.values()].map(({ status }) => status);
    const { ledger, recentCommands: commands } = this.live;
    const territory = this.territories.current.version;
    subscriber.send({ event: 'hello', data: { territory, stations, ledger: ledger.snapshot(), commands } });
  }

  handleDisconnect(socket: WebSocket): void {
    const subscriber = this.subscribers.get(socket);
    if (!subscriber) return;
    void this.taps.setTap(subscriber, null);
    this.subscriptions.remove(subscriber);
    this.subscribers.delete(socket);
    this.status.consoles = this.subscribers.size;
  }

  onModuleDestroy(): void {
    clearInterval(this.heartbeatTimer);
  }

  @SubscribeMessage('watch')
  watch(socket: WebSocket, data: unknown): void {
    const { subscriber, body } = this.validateMessage(socket, 'view', watchSchema, data) ?? {};
    if (!subscriber || !body) return;
    const states = [...new Set(body.stations)].flatMap((code) => this.live.railway.stations.get(code) ?? []);
    const stations = states
      .filter(({ status }) => !subscriber.watched.has(status.code))
      .map((state) => state.snapshot());
    const codes = states.map(({ status }) => status.code);
    this.subscriptions.watch(subscriber, codes);
    subscriber.send({ event: 'snapshot', data: { stations } });
  }

  @SubscribeMessage('tap')
  tap(socket: WebSocket, data: unknown): void {
    const message = this.validateMessage(socket, 'links', tapSchema, data);
    if (message) void this.taps.setTap(message.subscriber, message.body.link);
  }

  private validateMessage<Body>(
    socket: WebSocket,
    right: Right,
    schema: z.ZodType<Body>,
    data: unknown,
  ): { subscriber: Subscriber; body: Body } | undefined {
    const subscriber = this.subscribers.get(socket);
    if (!subscriber || !this.checkSubscriber(subscriber)) return undefined;
    const parsed = schema.safeParse(data);
    const allowed = subscriber.caller.rights.includes(right);
    if (allowed && parsed.success) return { subscriber, body: parsed.data };
    subscriber.close(allowed ? 'badMessage' : 'forbidden');
    return undefined;
  }

  private sendHeartbeats(): void {
    const present = new Set<string>();
    for (const subscriber of this.subscribers.values()) {
      if (!this.checkSubscriber(subscriber)) continue;
      subscriber.sendHeartbeat();
      const { username, rights } = subscriber.caller;
      if (rights.includes('command')) present.add(username);
    }
    this.taps.republish();
    if (present.size > 0) this.bus.publish('presence', [...present]);
  }

  private checkSubscriber(subscriber: Subscriber): boolean {
    const caller = this.logins.touch(subscriber.caller.tokenHash);
    const fresh = !this.live.staleCause;
    if (fresh && caller?.role === subscriber.caller.role) return true;
    subscriber.close(!caller ? 'loginEnded' : fresh ? 'changed' : 'noControl');
    return false;
  }
}
