import type { Element } from '@gwanje/territory';
import type { SimulatedTimer } from '../clock';
import type { SimulatedStation } from '../station/station';

/** The simulated state and timers of one element. */
export abstract class SimulatedElement<Definition extends Element = Element> {
  /** The state byte as last reported. */
  raw = 0;
  /** The faults and other outside conditions that are set. `conditionsOf` lists those of each kind. */
  readonly conditions = new Set<string>();
  /** Other stations whose interlocking depends on this element. */
  readonly watchers = new Set<SimulatedStation>();

  constructor(
    readonly station: SimulatedStation,
    readonly element: Definition,
  ) {}

  get name(): string {
    return this.element.name;
  }

  abstract encode(): number;

  setCondition(condition: string, on: boolean): void {
    if (on) this.conditions.add(condition);
    else this.conditions.delete(condition);
    this.markChanged();
  }

  /** Schedules another pass of the interlocking at every station that depends on this element. */
  markChanged(): void {
    const { unsettled } = this.station.world;
    unsettled.add(this.station);
    for (const watcher of this.watchers) unsettled.add(watcher);
  }

  protected after(delayMs: number, callback: () => void): SimulatedTimer {
    return this.station.world.clock.after(delayMs, () => {
      callback();
      this.markChanged();
    });
  }
}
