import {
  type Fact,
  type FieldReport,
  type Instant,
  type Picture,
  type Provenance,
  statesIn,
  type StationState,
} from '@gwanje/contract';
import { describeEvent, toHex } from '@gwanje/protocol';
import { elementById, type Station } from '@gwanje/territory';
import type { FactLog } from './fact-log';
import type { Plant } from './plant';

/** A seek reads from a station's last picture on, so these bound its cost. */
const CHANGES_PER_PICTURE = 500;
const PICTURE_EVERY_MS = 3_600_000;

type StationReport = Exclude<FieldReport, { type: 'delivery' }>;

interface Watched {
  station: Station;
  state: StationState;
  changesSincePicture: number;
  pictureDueMs: number;
  ldts: number | null;
  /** The states that an earlier run last heard, until this run has heard its own. */
  recalled?: Pick<StationState, 'lastHeard'>;
  trains: string;
}

/** Turns what the field reports about stations into facts. */
export class Supervision {
  private readonly watched = new Map<string, Watched>();

  constructor(
    plant: Plant,
    private readonly log: FactLog,
    recalled: ReadonlyMap<string, StationState>,
  ) {
    for (const station of plant.territory.stations) {
      const state = plant.station(station.code);
      if (!state || !plant.linkOf(station.code)) continue;
      const fresh = { changesSincePicture: 0, pictureDueMs: Infinity, ldts: state.ldts, trains: '[]' };
      this.watched.set(station.code, { station, state, recalled: recalled.get(station.code), ...fresh });
    }
  }

  take(report: StationReport, now: Instant): void {
    const watched = this.watched.get(report.station);
    if (!watched) return;
    const { station, at } = report;
    const { status } = watched.state;
    switch (report.type) {
      case 'live':
        return this.goLive(watched, report.picture, at, now);
      case 'changes': {
        const { changes, foundByScan, backlog } = report;
        // These can only be the last words of a link that a new territory has replaced.
        if (!status.live && !backlog) return;
        for (const [id, raw] of changes) {
          // What an element showed before a change of unknown age is not known either.
          const previous = backlog ? null : watched.state.lastHeard(id);
          this.change(watched, id, raw, previous, at, { foundByScan, backlog });
        }
        if (watched.changesSincePicture >= CHANGES_PER_PICTURE) this.recordPicture(watched, now);
        return;
      }
      case 'lost':
        if (status.cause === report.cause) return;
        return this.log.add({ ...report, type: 'link', live: false }, at);
      case 'line':
        if (status.lines[report.line] === report.state) return;
        return this.log.add(report, at);
      case 'ldts':
        if (watched.ldts === report.raw) return;
        watched.ldts = report.raw;
        return this.log.add({ type: 'ldts', station, raw: report.raw }, at);
      case 'event':
        return this.recordEvent(watched.station, report);
      case 'trains':
        // A monitor link repeats its list with every push.
        if (watched.trains === JSON.stringify(report.trains)) return;
        watched.trains = JSON.stringify(report.trains);
        return this.log.add({ type: 'stationTrains', station, trains: report.trains }, at);
      case 'telegram': {
        const { track: id, number, trainKind } = report;
        const { kind, name: element } = elementById(watched.station, id) ?? {};
        if (kind && element)
          this.log.add({ type: 'telegram', station, id, kind, element, number, trainKind }, at);
        return;
      }
      case 'anomaly':
        return this.log.add(report, at);
    }
  }

  /** Records the pictures that are due, or all of them. */
  recordPictures(now: Instant, which: 'due' | 'all'): void {
    for (const watched of this.watched.values()) {
      if (which === 'all' || watched.pictureDueMs <= now.monotonicMs) this.recordPicture(watched, now);
    }
  }

  /** What differs from the last time the station was heard did change meanwhile, so it is recorded as a change. */
  private goLive(watched: Watched, picture: Picture, at: number, now: Instant): void {
    const before = watched.recalled ?? watched.state;
    const states = [...statesIn(picture)].map(([id, raw]) => ({ id, raw, previous: before.lastHeard(id) }));
    const wasLive = watched.state.status.live;
    watched.recalled = undefined;
    this.addPicture(watched, picture, at, now);
    if (!wasLive) this.log.add({ type: 'link', station: watched.station.code, live: true }, at);
    for (const { id, raw, previous } of states)
      if (previous !== null) this.change(watched, id, raw, previous, at, { foundByScan: true });
  }

  private change(
    watched: Watched,
    id: number,
    raw: number,
    previous: number | null,
    at: number,
    { foundByScan, backlog }: Provenance,
  ): void {
    const element = elementById(watched.station, id);
    if (!element || raw === previous) return;
    watched.changesSincePicture++;
    const { kind, name } = element;
    const station = watched.station.code;
    const fact: Fact = { type: 'indication', station, id, kind, element: name, raw, previous, seq: 0, at };
    if (foundByScan) fact.foundByScan = true;
    if (backlog) fact.backlog = true;
    this.log.addOwn(fact);
  }

  private recordPicture(watched: Watched, now: Instant): void {
    if (watched.state.status.live)
      this.addPicture(watched, watched.state.snapshot().picture, now.wallMs, now);
  }

  private addPicture(watched: Watched, picture: Picture, at: number, now: Instant): void {
    const { station, state, ldts } = watched;
    watched.changesSincePicture = 0;
    watched.pictureDueMs = now.monotonicMs + PICTURE_EVERY_MS;
    this.log.add({ type: 'picture', station: station.code, picture, ldts, lines: state.status.lines }, at);
  }

  private recordEvent(
    { code, elements }: Station,
    { bytes, standard, at }: Extract<FieldReport, { type: 'event' }>,
  ): void {
    const base = { type: 'event', station: code, bytes } as const;
    if (!standard) {
      const hex = toHex(Uint8Array.from(bytes));
      return this.log.add(
        { ...base, text: { en: `Maker's event: ${hex}`, ko: `제작사 이벤트: ${hex}` } },
        at,
      );
    }
    const [number = 0, arg1 = 0, arg2 = 0] = bytes;
    const { text, candidates } = describeEvent({ number, arg1, arg2 }, () => elements);
    const only = candidates.length === 1 ? candidates[0] : undefined;
    this.log.add({ ...base, text, id: only?.id, kind: only?.kind, element: only?.name }, at);
  }
}
