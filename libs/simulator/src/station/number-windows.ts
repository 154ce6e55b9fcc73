import { type TrainNumberChange, type ListedTrain, wireTrainNumber } from '@gwanje/protocol';
import type { SimulatedTrain } from '../trains/train';

const onWire = (number: string): string => wireTrainNumber(number) ?? number;

/** The station's own train numbers. They follow its trains, and the centre can correct them (standard 3.5.1 5). */
export class NumberWindows {
  /** Keyed by train, or by track ID for a number inserted where there is no train. */
  private readonly windows = new Map<SimulatedTrain | number, ListedTrain>();

  constructor(private readonly changed: (list: ListedTrain[]) => void) {}

  list(): ListedTrain[] {
    return [...this.windows.values()];
  }

  /** Called when a train's head reaches a track. The train takes any number that was inserted there. */
  step(train: SimulatedTrain, trackId: number): void {
    const known = this.windows.get(trackId) ?? this.windows.get(train);
    this.windows.delete(trackId);
    this.windows.set(train, { trackId, number: known?.number ?? onWire(train.number) });
    this.changed(this.list());
  }

  forget(train: SimulatedTrain): void {
    if (this.windows.delete(train)) this.changed(this.list());
  }

  apply(change: TrainNumberChange): void {
    const number = onWire(change.number);
    if (change.action === 'insert') {
      const { trackId } = change;
      const [holder = trackId] = [...this.windows].find(([, window]) => window.trackId === trackId) ?? [];
      this.rename({ [number]: null });
      this.windows.set(holder, { trackId, number });
    } else if (change.action === 'exchange') {
      this.rename({ [number]: onWire(change.with), [onWire(change.with)]: number });
    } else {
      this.rename({ [number]: change.action === 'modify' ? onWire(change.to) : null });
    }
    this.changed(this.list());
  }

  private rename(names: Partial<Record<string, string | null>>): void {
    for (const [holder, { trackId, number }] of this.windows) {
      const renamed = names[number];
      if (renamed === null) this.windows.delete(holder);
      else if (renamed) this.windows.set(holder, { trackId, number: renamed });
    }
  }
}
