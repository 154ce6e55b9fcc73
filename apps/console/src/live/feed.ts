import type { ClientMessage, Entries, EntryType, ServerMessage } from '@gwanje/contract';
import { Listeners } from '../source/listeners';
import { Readings } from '../source/readings';
import type { Reading, Source } from '../source/source';
import { Connection, type Socket } from './connection';

/** The railway as it is now. Without a connection every station is unknown. */
export class Feed implements Source {
  territory: number | undefined;
  readonly messages = new Listeners<[ServerMessage]>();
  readonly losses = new Listeners();
  readonly connection: Connection;
  private readonly changes = new Listeners();
  readonly subscribe = this.changes.subscribe;
  private readonly readings = new Readings();
  private readonly watchers = new Set<{ stations: readonly string[] }>();
  /** The stations that this connection was last asked for. */
  private asked = new Set<string>();
  /** As last announced to subscribers. Before sending anything, ask `connection.live`. */
  connected = false;

  constructor(connect: () => Socket) {
    this.connection = new Connection(connect, {
      message: (message) => this.receive(message),
      lost: () => this.lose(),
    });
  }

  now(): number {
    return this.connection.serverNow();
  }

  reading(station: string): Reading {
    return this.readings.of(station);
  }

  entries<Type extends EntryType>(type: Type): readonly Entries[Type][] {
    return this.readings.entries(type);
  }

  watch(stations: readonly string[]): () => void {
    const watcher = { stations };
    // One render ends some watches and begins others; the server hears only the result.
    const askSoon = (): void => queueMicrotask(() => this.ask());
    this.watchers.add(watcher);
    askSoon();
    return () => {
      this.watchers.delete(watcher);
      askSoon();
    };
  }

  send(message: ClientMessage): void {
    this.connection.send(message);
  }

  private ask(): void {
    if (!this.connected) return;
    const wanted = new Set([...this.watchers].flatMap(({ stations }) => stations));
    const changed = [...wanted, ...this.asked].filter((code) => wanted.has(code) !== this.asked.has(code));
    if (changed.length === 0) return;
    // States that nobody kept up to date must not show when the station is looked at again.
    for (const code of changed) this.readings.setStatus(this.reading(code).status);
    this.asked = wanted;
    this.send({ event: 'watch', data: { stations: [...wanted] } });
    this.changes.tell();
  }

  private receive(message: ServerMessage): void {
    switch (message.event) {
      case 'hello':
        this.connected = true;
        this.territory = message.data.territory;
        for (const status of message.data.stations) this.readings.setStatus(status);
        this.readings.setLedger(message.data.ledger);
        this.ask();
        break;
      case 'snapshot':
        for (const snapshot of message.data.stations)
          if (this.asked.has(snapshot.code)) this.readings.set(snapshot);
        break;
      case 'facts':
        for (const fact of message.data.facts) this.readings.apply(fact);
        break;
      default:
    }
    this.messages.tell(message);
    if (message.event !== 'heartbeat') this.changes.tell();
  }

  private lose(): void {
    if (this.connected) this.readings.forgetAll(this.now());
    this.connected = false;
    this.asked = new Set();
    this.losses.tell();
    this.changes.tell();
  }
}
