import type { IdRange, StateChange } from '@gwanje/protocol';
import type { LinkStation, StateGuard } from '../driver';
import type { DriverContext } from './driver-context';
import type { LineFailover } from './line-failover';

/**
 * The link's own copy of a station's states.
 * A base scan overtakes the changes that the station still has queued. So the scanned states are held, with the updates
 * that follow, until that queue is drained. Only then is it clear which changes the station never reported.
 */
export class StationPicture {
  private readonly indexById: Map<number, number>;
  private readonly states: Uint8Array;
  private readonly scanned = new Map<number, number>();
  private heldChanges: StateChange[] = [];

  constructor(
    private readonly station: LinkStation,
    private readonly failover: LineFailover,
    private readonly context: DriverContext,
  ) {
    this.indexById = new Map(station.elementIds.map((id, index) => [id, index]));
    this.states = new Uint8Array(station.elementIds.length);
  }

  has(id: number): boolean {
    return this.indexById.has(id);
  }

  satisfies({ id, mask, value }: StateGuard): boolean {
    const index = this.indexById.get(id);
    if (index === undefined) return false;
    const held = this.heldChanges.findLast((change) => change.id === id)?.raw;
    // Until the scan and the updates are reconciled, either may be the newer, so both must satisfy the guard.
    const readings = [held, this.scanned.get(id)].filter((raw) => raw !== undefined);
    if (readings.length === 0) readings.push(this.states[index] ?? 0);
    return readings.every((raw) => (raw & mask) === value);
  }

  addScan({ first, states }: IdRange & { states: Uint8Array }): void {
    states.forEach((raw, index) => this.has(first + index) && this.scanned.set(first + index, raw));
  }

  addChanges(changes: StateChange[]): void {
    if (this.scanned.size > 0) this.heldChanges.push(...changes);
    else if (this.failover.live) this.apply('update', changes);
    else this.reportBacklog(changes);
  }

  reportBacklog(changes: StateChange[]): void {
    this.context.reportChanges(this.station.code, changes, 'backlog');
  }

  /** Applies the held scan and changes. If `complete` (every range was read), an unknown station becomes live. */
  reconcile(complete = false): void {
    const { scanned, heldChanges } = this;
    // For each element, the last update that led to the state that the scan read.
    const caughtUpAt = new Map<number, number>();
    heldChanges.forEach(({ id, raw }, index) => scanned.get(id) === raw && caughtUpAt.set(id, index));

    if (this.failover.live) {
      const unreported = [...scanned].filter(([id]) => !caughtUpAt.has(id)).map(([id, raw]) => ({ id, raw }));
      this.apply('scan', unreported);
      this.apply('update', heldChanges);
    } else if (complete) {
      const isOld = ({ id }: StateChange, index: number): boolean => index <= (caughtUpAt.get(id) ?? -1);
      const sinceScan = heldChanges.filter((change, index) => !isOld(change, index));
      this.reportBacklog(heldChanges.filter(isOld));
      for (const [id, index] of this.indexById) this.states[index] = scanned.get(id) ?? 0;
      this.failover.markLive(this.station.elementIds.map((id) => [id, scanned.get(id) ?? 0]));
      this.apply('update', sinceScan);
    } else {
      this.reportBacklog(heldChanges);
    }
    scanned.clear();
    this.heldChanges = [];
  }

  private apply(source: 'update' | 'scan', candidates: StateChange[]): void {
    const changes = candidates.filter(({ id, raw }) => {
      const index = this.indexById.get(id);
      if (index === undefined || this.states[index] === raw) return false;
      this.states[index] = raw;
      return true;
    });
    this.context.reportChanges(this.station.code, changes, source);
  }
}
