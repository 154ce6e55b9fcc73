/** A set of callbacks, with a `subscribe` that React's `useSyncExternalStore` can take as it is. */
export class Listeners<Values extends unknown[] = []> {
  private readonly all = new Set<(...values: Values) => void>();

  readonly subscribe = (listener: (...values: Values) => void): (() => void) => {
    this.all.add(listener);
    return () => void this.all.delete(listener);
  };

  tell(...values: Values): void {
    for (const listener of [...this.all]) listener(...values);
  }
}
