import type { Change, IdRange } from '@gwanje/protocol';
import type { Guard, LinkStation } from '../driver';
import type { Outlet } from './outlet';
import type { Standing } from './standing';

/**
 * The link's own copy of a station's states.
 *
 * A base scan overtakes the changes that the station still has queued. So what it reads is held, with the
 * updates that follow, until that queue is drained; only then is it clear what the station never reported.
 */
export class Picture {
  private readonly places: Map<number, number>;
  private readonly states: Uint8Array;
  private readonly scanned = new Map<number, number>();
  private following: Change[] = [];

  constructor(
    private readonly station: LinkStation,
    private readonly standing: Standing,
    private readonly out: Outlet,
  ) {
    this.places = new Map(station.elementIds.map((id, place) => [id, place]));
    this.states = new Uint8Array(station.elementIds.length);
  }

  has(id: number): boolean {
    return this.places.has(id);
  }

  satisfies({ id, mask, value }: Guard): boolean {
    const place = this.places.get(id);
    if (place === undefined) return false;
    const held = this.following.findLast((change) => change.id === id)?.raw;
    // While the two sources are not reconciled, either may be the newer.
    const readings = [held, this.scanned.get(id)].filter((raw) => raw !== undefined);
    if (readings.length === 0) readings.push(this.states[place] ?? 0);
    return readings.every((raw) => (raw & mask) === value);
  }

  scan({ first, states }: IdRange & { states: Uint8Array }): void {
    states.forEach((raw, index) => this.has(first + index) && this.scanned.set(first + index, raw));
  }

  update(changes: Change[]): void {
    if (this.scanned.size > 0) this.following.push(...changes);
    else if (this.standing.live) this.apply('update', changes);
    else this.backlog(changes);
  }

  backlog(changes: Change[]): void {
    if (changes.length > 0) this.out.report(this.station.code, { type: 'backlog', changes });
  }

  /** Applies what is held. With `complete`, every range was read, and an unknown station becomes live. */
  reconcile(complete = false): void {
    const { scanned, following } = this;
    /** For each element, the last update that led to the state that the scan read. */
    const caughtUpAt = new Map<number, number>();
    following.forEach(({ id, raw }, index) => scanned.get(id) === raw && caughtUpAt.set(id, index));

    if (this.standing.live) {
      const unreported = [...scanned].filter(([id]) => !caughtUpAt.has(id)).map(([id, raw]) => ({ id, raw }));
      this.apply('scan', unreported);
      this.apply('update', following);
    } else if (complete) {
      const isOld = ({ id }: Change, index: number): boolean => index <= (caughtUpAt.get(id) ?? -1);
      const sinceScan = following.filter((change, index) => !isOld(change, index));
      this.backlog(following.filter(isOld));
      for (const [id, place] of this.places) this.states[place] = scanned.get(id) ?? 0;
      this.standing.goLive(this.states);
      this.apply('update', sinceScan);
    } else {
      this.backlog(following);
    }
    scanned.clear();
    this.following = [];
  }

  private apply(source: 'update' | 'scan', candidates: Change[]): void {
    const changes = candidates.filter(({ id, raw }) => {
      const place = this.places.get(id);
      if (place === undefined || this.states[place] === raw) return false;
      this.states[place] = raw;
      return true;
    });
    if (changes.length > 0) this.out.report(this.station.code, { type: 'changes', source, changes });
  }
}
