import {
  type PointMap,
  controlsIn,
  decodeState,
  type IndicationPoint,
  indicatorsByCell,
  type PointValue,
} from '@gwanje/protocol';
import type { StationDevice } from '../station/far-end';

const MAX_QUEUED = 8192;

/** A simulated station's states as the cells of its point map, and the changes that it has yet to send. */
export class PointMapSource {
  overflowed = 0;
  private readonly cellsOf = new Map<number, Set<number>>();
  private readonly lastQueued = new Map<number, number>();
  /** The values of one change stay together. */
  private queue: PointValue[][] = [];

  constructor(
    private readonly chart: PointMap,
    private readonly device: StationDevice,
  ) {
    for (const { at, shows, totals = [] } of chart.indications)
      for (const id of [...totals, ...(shows ? [shows.id] : [])])
        this.cellsOf.set(id, (this.cellsOf.get(id) ?? new Set<number>()).add(at));
  }

  get hasPending(): boolean {
    return this.queue.length > 0;
  }

  valueAt(at: number): number {
    const indicators = indicatorsByCell(this.chart).get(at) ?? [];
    return indicators.reduce((value, indicator) => value | this.read(indicator), 0);
  }

  bytes(first: number, count: number): number[] {
    return Array.from({ length: count }, (_, index) => this.valueAt(first + index));
  }

  /** Every cell, in the point map's order. */
  all(): PointValue[] {
    return [...indicatorsByCell(this.chart).keys()].map((at) => ({ at, value: this.valueAt(at) }));
  }

  changed(id: number): void {
    const cells = [...(this.cellsOf.get(id) ?? [])].map((at) => ({ at, value: this.valueAt(at) }));
    this.add(cells.filter(({ at, value }) => this.lastQueued.get(at) !== value));
  }

  add(cells: PointValue[]): void {
    if (cells.length === 0) return;
    for (const { at, value } of cells) this.lastQueued.set(at, value);
    if (this.queue.push(cells) <= MAX_QUEUED) return;
    // An overflow loses intermediate states, but the master still ends with the right picture.
    this.overflowed += this.queue.length;
    this.queue = [this.all()];
  }

  /** Removes and returns the oldest changes, as many as fit. */
  dequeue(maxCells: number): PointValue[] {
    const cells: PointValue[] = [];
    for (let next = this.queue[0]; next && cells.length < maxCells; next = this.queue[0]) {
      if (cells.length > 0 && cells.length + next.length > maxCells) break;
      cells.push(...next.splice(0, maxCells));
      if (next.length === 0) this.queue.shift();
    }
    return cells;
  }

  /** Called when all states are about to be sent. */
  clearQueue(): void {
    this.queue = [];
    for (const { at, value } of this.all()) this.lastQueued.set(at, value);
  }

  /** Returns false if the point map has no such control. */
  executeControl(cell: PointValue): boolean {
    const controls = controlsIn(this.chart, cell);
    for (const { control } of controls) this.device.handle({ type: 'control', ...control });
    return controls.length > 0;
  }

  private read({ bit = 0, shows, totals }: IndicationPoint): number {
    const raw = (id: number): number => this.device.stateOf(id) ?? 0;
    if (totals) return Number(totals.some((id) => decodeState('track', raw(id)).occupied)) << bit;
    if (!shows) return 0;
    return shows.flag === undefined
      ? raw(shows.id)
      : Number((raw(shows.id) & shows.mask) === shows.whenSet) << bit;
  }
}
