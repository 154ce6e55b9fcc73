import type { Fact } from '../facts/fact';
import { StationState } from './station-state';
import type { UnknownCause } from '../codes/links';

/** Every station of a territory, as the facts tell it. */
export class Railway {
  readonly stations: Map<string, StationState>;

  constructor(codes: readonly string[], cause: UnknownCause, since: number) {
    this.stations = new Map(codes.map((code) => [code, new StationState(code, cause, since)]));
  }

  apply(fact: Fact): void {
    if (fact.type === 'server' || fact.type === 'gap') {
      for (const station of this.stations.values()) station.apply(fact);
    } else if (fact.type === 'territory') {
      for (const code of fact.removed) this.stations.delete(code);
      // The rules hold on to a station's state, so it is never replaced.
      for (const code of fact.interrupted) {
        if (!this.stations.has(code)) this.stations.set(code, new StationState(code, 'starting', fact.at));
        this.stations.get(code)?.apply(fact);
      }
    } else if ('station' in fact && fact.station) {
      this.stations.get(fact.station)?.apply(fact);
    }
  }
}
