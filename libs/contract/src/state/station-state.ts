import type { Fact, FactOf } from '../facts/fact';
import type { Picture } from './picture';
import { StateBytes } from './state-bytes';
import type { Lines, UnknownCause } from '../codes/links';

export interface StationStatus {
  code: string;
  live: boolean;
  /** Null while live. */
  cause: UnknownCause | null;
  detail?: string;
  /** When it last became live or unknown, in ms since 1970. */
  since: number;
  lines: Lines;
}

/** A station's own train numbers, by track ID (0x81). */
export type StationNumbers = FactOf<'stationTrains'>['trains'];

export interface StationSnapshot extends StationStatus {
  /** Empty while unknown. */
  picture: Picture;
  ldts: number | null;
  numbers?: StationNumbers;
}

/** One station as the facts tell it. The server, the console and replay all fold facts with this. */
export class StationState {
  status: StationStatus;
  private raws = new StateBytes();
  private lastLdts: number | null = null;
  private lastNumbers?: StationNumbers;

  constructor(code: string, cause: UnknownCause, since: number) {
    this.status = { code, live: false, cause, since, lines: {} };
  }

  static from({ picture, ldts, numbers, ...status }: StationSnapshot): StationState {
    const state = new StationState(status.code, 'starting', status.since);
    state.status = status;
    state.raws = new StateBytes(picture);
    state.lastLdts = ldts;
    state.lastNumbers = numbers;
    return state;
  }

  /** The element's state byte, or null while that is unknown. */
  raw(id: number): number | null {
    return this.status.live ? this.lastHeard(id) : null;
  }

  /** What the element last said, however long ago. For finding differences; never for showing. */
  lastHeard(id: number): number | null {
    return this.raws.get(id);
  }

  /** An LDTS that has lost its EIS still speaks for itself. */
  get ldts(): number | null {
    return this.status.live || this.status.cause === 'eisLineFailed' ? this.lastLdts : null;
  }

  /** Undefined unless it is live, and has reported them since it was last lost. */
  get numbers(): StationNumbers | undefined {
    return this.status.live ? this.lastNumbers : undefined;
  }

  /** Takes this station's facts and those of the whole server. `status` is replaced whenever it changes. */
  apply(fact: Fact): void {
    const { code, lines } = this.status;
    switch (fact.type) {
      case 'indication':
        if (!(fact.backlog && this.status.live)) this.raws.set(fact.id, fact.raw);
        break;
      case 'picture':
        this.raws = new StateBytes(fact.picture);
        this.lastLdts = fact.ldts;
        if (!this.status.live)
          this.status = { code, live: true, cause: null, since: fact.at, lines: fact.lines };
        break;
      case 'ldts':
        this.lastLdts = fact.raw;
        break;
      case 'stationTrains':
        this.lastNumbers = fact.trains;
        break;
      case 'link':
        if (!fact.live) this.lastNumbers = undefined;
        this.status = fact.live
          ? { code, live: true, cause: null, since: fact.at, lines }
          : { code, live: false, cause: fact.cause, detail: fact.detail, since: fact.at, lines };
        break;
      case 'line':
        this.status = { ...this.status, lines: { ...lines, [fact.line]: fact.state } };
        break;
      case 'server':
        this.forget(fact.state === 'started' ? 'starting' : 'serverDown', fact.at);
        break;
      case 'gap':
        this.forget(fact.cause === 'crash' ? 'serverDown' : 'notRecorded', fact.at);
        break;
      case 'territory':
        if (!fact.interrupted.includes(code)) break;
        // Its IDs may now mean other elements.
        [this.raws, this.lastLdts] = [new StateBytes(), null];
        this.forget('starting', fact.at);
        break;
      default:
    }
  }

  forget(cause: UnknownCause, since: number): void {
    this.lastNumbers = undefined;
    this.status = { code: this.status.code, live: false, cause, since, lines: {} };
  }

  snapshot(): StationSnapshot {
    return {
      ...this.status,
      picture: this.status.live ? this.raws.picture() : [],
      ldts: this.ldts,
      numbers: this.numbers,
    };
  }
}
