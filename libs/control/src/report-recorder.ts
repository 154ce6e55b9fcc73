import { translate } from '@gwanje/texts';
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
import type { RailwayModel } from './railway-model';

/** Replay reads forward from a station's last picture, so these bound how much it reads. */
const CHANGES_PER_PICTURE = 500;
const PICTURE_INTERVAL_MS = 3_600_000;

type StationReport = Exclude<FieldReport, { type: 'delivery' }>;

interface WatchedStation {
  station: Station;
  state: StationState;
  changesSincePicture: number;
  pictureDueMs: number;
  ldts: number | null;
  /** The states from before the restart, kept until the station is live again. */
  recovered?: Pick<StationState, 'lastReported'>;
  trains: string;
}

/** Turns what the field reports about stations into facts. */
export class ReportRecorder {
  private readonly stations = new Map<string, WatchedStation>();

  constructor(
    railway: RailwayModel,
    private readonly log: FactLog,
    recovered: ReadonlyMap<string, StationState>,
  ) {
    for (const station of railway.territory.stations) {
      const state = railway.station(station.code);
      if (!state || !railway.linkOf(station.code)) continue;
      const fresh = { changesSincePicture: 0, pictureDueMs: Infinity, ldts: state.ldts, trains: '[]' };
      this.stations.set(station.code, { station, state, recovered: recovered.get(station.code), ...fresh });
    }
  }

  handleReport(report: StationReport, now: Instant): void {
    const watched = this.stations.get(report.station);
    if (!watched) return;
    const { station, at } = report;
    const { status } = watched.state;
    switch (report.type) {
      case 'live':
        return this.goLive(watched, report.picture, at, now);
      case 'changes': {
        const { changes, foundByScan, backlog } = report;
        // Changes for a station that is not live come from a link that a new territory has replaced.
        if (!status.live && !backlog) return;
        for (const [id, raw] of changes) {
          // A backlog change has no known time, so the state before it is unknown too.
          const previous = backlog ? null : watched.state.lastReported(id);
          this.recordChange(watched, id, raw, previous, at, { foundByScan, backlog });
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
    for (const watched of this.stations.values()) {
      if (which === 'all' || watched.pictureDueMs <= now.monotonicMs) this.recordPicture(watched, now);
    }
  }

  /** Records the picture, and each difference from the last known state as a change that a scan found. */
  private goLive(watched: WatchedStation, picture: Picture, at: number, now: Instant): void {
    const before = watched.recovered ?? watched.state;
    const states = [...statesIn(picture)].map(([id, raw]) => [id, raw, before.lastReported(id)] as const);
    const wasLive = watched.state.status.live;
    watched.recovered = undefined;
    this.addPicture(watched, picture, at, now);
    if (!wasLive) this.log.add({ type: 'link', station: watched.station.code, live: true }, at);
    for (const [id, raw, previous] of states)
      if (previous !== null) this.recordChange(watched, id, raw, previous, at, { foundByScan: true });
  }

  private recordChange(
    watched: WatchedStation,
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
    this.log.addInPlace(fact);
  }

  private recordPicture(watched: WatchedStation, now: Instant): void {
    if (watched.state.status.live)
      this.addPicture(watched, watched.state.snapshot().picture, now.wallMs, now);
  }

  private addPicture(watched: WatchedStation, picture: Picture, at: number, now: Instant): void {
    const { station, state, ldts } = watched;
    watched.changesSincePicture = 0;
    watched.pictureDueMs = now.monotonicMs + PICTURE_INTERVAL_MS;
    this.log.add({ type: 'picture', station: station.code, picture, ldts, lines: state.status.lines }, at);
  }

  private recordEvent(
    { code, elements }: Station,
    { bytes, standard, at }: Extract<FieldReport, { type: 'event' }>,
  ): void {
    const base = { type: 'event', station: code, bytes } as const;
    if (!standard) {
      const hex = toHex(Uint8Array.from(bytes));
      return this.log.add({ ...base, text: translate('alarm.makerEvent', { hex }) }, at);
    }
    const [number = 0, arg1 = 0, arg2 = 0] = bytes;
    const { text, candidates } = describeEvent({ number, arg1, arg2 }, () => elements);
    const only = candidates.length === 1 ? candidates[0] : undefined;
    this.log.add({ ...base, text, id: only?.id, kind: only?.kind, element: only?.name }, at);
  }
}
