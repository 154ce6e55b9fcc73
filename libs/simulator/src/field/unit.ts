import type { Element } from '@gwanje/territory';
import type { Timer } from '../clock';
import type { SimulatedStation } from '../station/station';

/** One element, alive. */
export abstract class Unit<Of extends Element = Element> {
  /** The state byte as last reported. */
  raw = 0;
  /** What has been done to it from outside, such as a fault. `conditionsOf` lists those of each kind. */
  readonly conditions = new Set<string>();
  /** Other stations whose logic reads it. */
  readonly watchers = new Set<SimulatedStation>();

  constructor(
    readonly station: SimulatedStation,
    readonly element: Of,
  ) {}

  get name(): string {
    return this.element.name;
  }

  /** The state byte now. */
  abstract read(): number;

  setCondition(condition: string, on: boolean): void {
    if (on) this.conditions.add(condition);
    else this.conditions.delete(condition);
    this.touch();
  }

  /** Has every station that depends on it think again. */
  touch(): void {
    const { unsettled } = this.station.world;
    unsettled.add(this.station);
    for (const watcher of this.watchers) unsettled.add(watcher);
  }

  protected after(delayMs: number, ring: () => void): Timer {
    return this.station.world.clock.after(delayMs, () => {
      ring();
      this.touch();
    });
  }
}
