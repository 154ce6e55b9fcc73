import type { UnknownCause } from '../codes/links';
import type { Fact } from '../facts/fact';
import { descriptorOf } from '../facts/registry';
import type { Picture } from './picture';
import { StateBytes } from './state-bytes';
import { markUnknown, type StationNumbers, type StationRecord, type StationStatus } from './station-record';

export interface StationSnapshot extends StationStatus {
  /** Empty while unknown. */
  picture: Picture;
  ldts: number | null;
  numbers?: StationNumbers;
}

/** One station's state, folded from facts. The server, the console and replay all use this class. */
export class StationState {
  private record: StationRecord;

  constructor(code: string, cause: UnknownCause, since: number) {
    const status = { code, live: false, cause, since, lines: {} };
    this.record = { status, bytes: new StateBytes(), ldts: null, numbers: undefined };
  }

  static from({ picture, ldts, numbers, ...status }: StationSnapshot): StationState {
    const state = new StationState(status.code, 'starting', status.since);
    state.record = { status, bytes: new StateBytes(picture), ldts, numbers };
    return state;
  }

  get status(): StationStatus {
    return this.record.status;
  }

  /** The element's state byte, or null while that is unknown. */
  raw(id: number): number | null {
    return this.status.live ? this.lastReported(id) : null;
  }

  /** The element's last reported state byte, however old. Use it to detect changes, never for display. */
  lastReported(id: number): number | null {
    return this.record.bytes.get(id);
  }

  /** The LDTS status byte, which stays valid when the LDTS has only lost its line to the EIS. */
  get ldts(): number | null {
    return this.status.live || this.status.cause === 'eisLineFailed' ? this.record.ldts : null;
  }

  /** Undefined unless the station is live and has reported its numbers since it was last lost. */
  get numbers(): StationNumbers | undefined {
    return this.status.live ? this.record.numbers : undefined;
  }

  /** Folds in a fact about this station or about all stations. The caller leaves out other stations' facts. */
  apply(fact: Fact): void {
    const fold = descriptorOf(fact.type)?.fold;
    if (fold?.into === 'station' || fold?.into === 'allStations') fold.apply(this.record, fact);
  }

  markUnknown(cause: UnknownCause, since: number): void {
    markUnknown(this.record, cause, since);
  }

  snapshot(): StationSnapshot {
    const picture = this.status.live ? this.record.bytes.picture() : [];
    return { ...this.status, picture, ldts: this.ldts, numbers: this.numbers };
  }
}
