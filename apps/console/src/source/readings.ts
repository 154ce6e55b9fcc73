import { type Fact, type StationSnapshot, StationState, type StationStatus } from '@gwanje/contract';
import type { Reading } from './source';

/** Folds snapshots and facts into readings. A station that it has not been told of is unknown. */
export class Readings {
  private readonly states = new Map<string, StationState>();
  private readonly readings = new Map<string, Reading>();
  private since = 0;

  of(code: string): Reading {
    let reading = this.readings.get(code);
    if (!reading) {
      const state = this.states.get(code) ?? new StationState(code, 'disconnected', this.since);
      reading = { status: state.status, ldts: state.ldts, raw: (id) => state.raw(id) };
      this.readings.set(code, reading);
    }
    return reading;
  }

  set(snapshot: StationSnapshot): void {
    this.states.set(snapshot.code, StationState.from(snapshot));
    this.readings.delete(snapshot.code);
  }

  /** Keeps a station's status and none of its elements. */
  setStatus(status: StationStatus): void {
    this.set({ ...status, picture: [], ldts: null });
  }

  apply(fact: Fact): void {
    if (fact.type === 'command') return;
    const codes = 'station' in fact && fact.station ? [fact.station] : this.states.keys();
    for (const code of codes) {
      this.states.get(code)?.apply(fact);
      this.readings.delete(code);
    }
  }

  forgetAll(since: number): void {
    for (const state of this.states.values()) state.forget('disconnected', since);
    this.since = since;
    this.states.clear();
    this.readings.clear();
  }
}
