import {
  type Cell,
  type Change,
  type Chart,
  type Indicator,
  indicatorsByCell,
  stateBits,
} from '@gwanje/protocol';
import type { Guard, LinkStation } from '../driver';
import type { Outlet } from '../master/outlet';
import type { Standing } from '../master/standing';

/** A station's states, put together from codes or bytes by its chart. */
export class ChartedPicture {
  private readonly indicators: ReadonlyMap<number, readonly Indicator[]>;
  private readonly states: Map<number, number>;
  private unheard = new Set<number>();

  constructor(
    private readonly station: LinkStation,
    private readonly chart: Chart,
    private readonly standing: Standing,
    private readonly out: Outlet,
  ) {
    this.indicators = indicatorsByCell(chart);
    this.states = new Map(chart.elements);
    this.forget();
  }

  /** Whether every value that shows anything has been heard since `forget`. */
  get whole(): boolean {
    return this.unheard.size === 0;
  }

  has(at: number): boolean {
    return this.indicators.has(at);
  }

  forget(): void {
    this.unheard = new Set(this.chart.indications.flatMap(({ at, shows }) => (shows ? at : [])));
  }

  satisfies({ id, mask, value }: Guard): boolean {
    const raw = this.states.get(id);
    return raw !== undefined && (raw & mask) === value;
  }

  /**
   * An element's values that come together are one change: "not normal" and "moving" are never shown apart. A value
   * that comes twice is two.
   */
  take(cells: readonly Cell[], source: 'update' | 'scan' = 'update'): void {
    const changes: Change[] = [];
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
      this.unheard.delete(at);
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
    if (this.standing.live && changes.length > 0)
      this.out.report(this.station.code, { type: 'changes', source, changes });
  }

  /** Makes the station live, if it is not and can be. */
  showIfWhole(): void {
    const { standing } = this;
    if (standing.live || !this.whole) return;
    standing.answered(standing.active);
    standing.proven(standing.active);
    standing.goLive(this.station.elementIds.map((id) => this.states.get(id) ?? null));
  }
}

export const cellsFrom = (first: number, values: readonly number[]): Cell[] =>
  values.map((value, index) => ({ at: first + index, value }));
