import {
  type PointMap,
  type IndicationPoint,
  indicatorsByCell,
  type PointValue,
  stateBits,
  type StateChange,
} from '@gwanje/protocol';
import type { LinkStation, StateGuard } from '../driver';
import type { DriverContext } from '../master/driver-context';
import type { LineFailover } from '../master/line-failover';

/** A station's states, assembled from codes or bytes by its point map. */
export class PointMapPicture {
  private readonly indicators: ReadonlyMap<number, readonly IndicationPoint[]>;
  private readonly states: Map<number, number>;
  private missing = new Set<number>();

  constructor(
    private readonly station: LinkStation,
    private readonly chart: PointMap,
    private readonly failover: LineFailover,
    private readonly context: DriverContext,
  ) {
    this.indicators = indicatorsByCell(chart);
    this.states = new Map(chart.elements);
    this.invalidate();
  }

  /** Whether every mapped value has been received since `invalidate`. */
  get complete(): boolean {
    return this.missing.size === 0;
  }

  has(at: number): boolean {
    return this.indicators.has(at);
  }

  invalidate(): void {
    this.missing = new Set(this.chart.indications.flatMap(({ at, shows }) => (shows ? at : [])));
  }

  satisfies({ id, mask, value }: StateGuard): boolean {
    const raw = this.states.get(id);
    return raw !== undefined && (raw & mask) === value;
  }

  /**
   * Values of one element that arrive together make one change, so "not normal" and "moving" are never shown apart. A
   * value that arrives twice makes two changes.
   */
  apply(cells: readonly PointValue[], source: 'update' | 'scan' = 'update'): void {
    const changes: StateChange[] = [];
    const before = new Map<number, number>();
    const seen = new Set<number>();
    const flush = (): void => {
      for (const [id, was] of before) {
        const raw = this.states.get(id) ?? was;
        if (raw !== was) changes.push({ id, raw });
      }
      before.clear();
      seen.clear();
    };
    for (const { at, value } of cells) {
      if (seen.has(at)) flush();
      seen.add(at);
      this.missing.delete(at);
      for (const indicator of this.indicators.get(at) ?? []) {
        if (!indicator.shows) continue;
        const { id, mask } = indicator.shows;
        const was = this.states.get(id) ?? 0;
        const raw = (was & ~mask) | stateBits(indicator, value);
        if (raw !== was && !before.has(id)) before.set(id, was);
        this.states.set(id, raw);
      }
    }
    flush();
    if (this.failover.live) this.context.reportChanges(this.station.code, changes, source);
  }

  markLiveIfComplete(): void {
    const { failover } = this;
    if (failover.live || !this.complete) return;
    failover.markUp(failover.active);
    failover.reportInService(failover.active);
    const mapped = this.station.elementIds.filter((id) => this.states.has(id));
    failover.markLive(mapped.map((id) => [id, this.states.get(id) ?? 0]));
  }
}
