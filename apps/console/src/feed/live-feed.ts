import type { ClientMessage, Entries, EntryType, ServerMessage } from '@gwanje/contract';
import { Listeners } from '../state/listeners';
import { ReadingStore } from '../state/reading-store';
import type { StationReading, RailwaySource } from '../state/railway-source';
import { FeedConnection, type FeedSocket } from './feed-connection';

/** The live state of the railway. Without a connection every station is unknown. */
export class LiveFeed implements RailwaySource {
  territory: number | undefined;
  readonly messages = new Listeners<[ServerMessage]>();
  readonly disconnects = new Listeners();
  readonly connection: FeedConnection;
  private readonly changes = new Listeners();
  readonly subscribe = this.changes.subscribe;
  private readonly readings = new ReadingStore();
  private readonly watchers = new Set<{ stations: readonly string[] }>();
  /** The stations that the server was last asked to send on this connection. */
  private subscribed = new Set<string>();
  /** The state last announced to subscribers. Check `connection.live` before sending anything. */
  connected = false;

  constructor(connect: () => FeedSocket) {
    this.connection = new FeedConnection(connect, {
      message: (message) => this.receive(message),
      lost: () => this.handleDisconnect(),
    });
  }

  now(): number {
    return this.connection.serverNow();
  }

  reading(station: string): StationReading {
    return this.readings.of(station);
  }

  entries<Type extends EntryType>(type: Type): readonly Entries[Type][] {
    return this.readings.entries(type);
  }

  watch(stations: readonly string[]): () => void {
    const watcher = { stations };
    // One render can end some watches and start others. Send the server only the net result.
    const syncSoon = (): void => queueMicrotask(() => this.syncSubscription());
    this.watchers.add(watcher);
    syncSoon();
    return () => {
      this.watchers.delete(watcher);
      syncSoon();
    };
  }

  send(message: ClientMessage): void {
    this.connection.send(message);
  }

  private syncSubscription(): void {
    if (!this.connected) return;
    const wanted = new Set([...this.watchers].flatMap(({ stations }) => stations));
    const changed = [...wanted, ...this.subscribed].filter(
      (code) => wanted.has(code) !== this.subscribed.has(code),
    );
    if (changed.length === 0) return;
    // Clear the states of unwatched stations, so that stale ones do not show when they are watched again.
    for (const code of changed) this.readings.setStatus(this.reading(code).status);
    this.subscribed = wanted;
    this.send({ event: 'watch', data: { stations: [...wanted] } });
    this.changes.notify();
  }

  private receive(message: ServerMessage): void {
    switch (message.event) {
      case 'hello':
        this.connected = true;
        this.territory = message.data.territory;
        for (const status of message.data.stations) this.readings.setStatus(status);
        this.readings.setLedger(message.data.ledger);
        this.syncSubscription();
        break;
      case 'snapshot':
        for (const snapshot of message.data.stations)
          if (this.subscribed.has(snapshot.code)) this.readings.set(snapshot);
        break;
      case 'facts':
        for (const fact of message.data.facts) this.readings.apply(fact);
        break;
      default:
    }
    this.messages.notify(message);
    if (message.event !== 'heartbeat') this.changes.notify();
  }

  private handleDisconnect(): void {
    if (this.connected) this.readings.forgetAll(this.now());
    this.connected = false;
    this.subscribed = new Set();
    this.disconnects.notify();
    this.changes.notify();
  }
}
