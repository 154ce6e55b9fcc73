import type { UnknownCause } from '../codes/links';
import type { Fact } from '../facts/fact';
import { descriptorOf } from '../facts/registry';
import { StationState } from './station-state';

/** The state of every station in a territory, folded from facts. */
export class RailwayState {
  readonly stations: Map<string, StationState>;

  constructor(codes: readonly string[], cause: UnknownCause, since: number) {
    this.stations = new Map(codes.map((code) => [code, new StationState(code, cause, since)]));
  }

  apply(fact: Fact): void {
    const fold = descriptorOf(fact.type)?.fold;
    if (fold?.into === 'station' && 'station' in fact) this.stations.get(fact.station)?.apply(fact);
    if (fold?.into !== 'allStations') return;
    const scope = fold.scope?.(fact);
    for (const code of scope?.removed ?? []) this.stations.delete(code);
    for (const code of scope?.restarted ?? this.stations.keys()) {
      // An existing state is never replaced, because the rules keep references to it.
      if (!this.stations.has(code)) this.stations.set(code, new StationState(code, 'starting', fact.at));
      this.stations.get(code)?.apply(fact);
    }
  }
}
