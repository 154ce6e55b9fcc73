import {
  encodeLdtsStatus,
  fitsTrainList,
  type StateChange,
  type StationEvent,
  type StationReply,
  type ListedTrain,
} from '@gwanje/protocol';

const MAX_CHANGES = 8192;
const MAX_EVENTS = 1024;

/** The changes, events and train numbers that a station has yet to send to its master. */
export class ReplyQueue {
  overflowed = 0;
  ldtsStatus = encodeLdtsStatus({ system1Online: true });
  trains: ListedTrain[] | undefined;
  ldtsStatusDue = false;
  trainsDue = false;
  private changes: StateChange[] = [];
  private changeLimit = MAX_CHANGES;
  private events: StationEvent[] = [];
  private makerEvents: Uint8Array[] = [];
  private updatesInARow = 0;

  addChange(change: StateChange): void {
    this.changes.push(change);
    if (this.changes.length > this.changeLimit) this.keepLatestOfEach();
  }

  addEvent(event: StationEvent): void {
    this.addBounded(this.events, event);
  }

  addMakerEvent(data: Uint8Array): void {
    this.addBounded(this.makerEvents, data);
  }

  setTrains(trains: readonly ListedTrain[], max: number): void {
    this.trains = trains.filter(({ number }) => fitsTrainList(number)).slice(0, max);
    this.trainsDue = true;
  }

  /** The next data reply, of at most `maxEntries`. Changes go first, but cannot keep the rest waiting for ever. */
  nextReply(maxEntries: number, withTrains: boolean): StationReply | undefined {
    if (this.ldtsStatusDue) {
      this.ldtsStatusDue = false;
      return { type: 'ldtsStatus', raw: this.ldtsStatus };
    }
    const other =
      this.changes.length === 0 || this.updatesInARow >= 2
        ? this.dequeueOther(maxEntries, withTrains)
        : undefined;
    if (other || this.changes.length === 0) {
      this.updatesInARow = 0;
      return other;
    }
    this.updatesInARow++;
    return { type: 'update', changes: this.changes.splice(0, maxEntries) };
  }

  dequeueMakerEvents(max: number): Uint8Array[] {
    return this.makerEvents.splice(0, max);
  }

  dropChanges(): void {
    this.changes = [];
  }

  clear(): void {
    this.dropChanges();
    this.events = [];
    this.makerEvents = [];
  }

  private dequeueOther(maxEntries: number, withTrains: boolean): StationReply | undefined {
    if (withTrains && this.trainsDue && this.trains) {
      this.trainsDue = false;
      return { type: 'trains', trains: this.trains };
    }
    return this.events.length > 0 ? { type: 'events', events: this.events.splice(0, maxEntries) } : undefined;
  }

  private addBounded<Entry>(queue: Entry[], entry: Entry): void {
    if (queue.push(entry) <= MAX_EVENTS) return;
    queue.shift();
    this.overflowed++;
  }

  /** An overflow loses intermediate states, but the master still ends with the right picture. */
  private keepLatestOfEach(): void {
    const latest = new Map(this.changes.map((change) => [change.id, change]));
    const kept = this.changes.filter((change) => latest.get(change.id) === change);
    this.overflowed += this.changes.length - kept.length;
    this.changes = kept;
    this.changeLimit = Math.max(MAX_CHANGES, kept.length * 2);
  }
}
