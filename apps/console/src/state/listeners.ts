/** A set of callbacks. `subscribe` can be passed straight to React's `useSyncExternalStore`. */
export class Listeners<Values extends unknown[] = []> {
  private readonly all = new Set<(...values: Values) => void>();

  readonly subscribe = (listener: (...values: Values) => void): (() => void) => {
    this.all.add(listener);
    return () => void this.all.delete(listener);
  };

  notify(...values: Values): void {
    for (const listener of [...this.all]) listener(...values);
  }
}
