import { type FieldReport, type LineName, statesIn } from '@gwanje/contract';
import {
  DEFAULT_DIALECT,
  type Instruction,
  type Profile,
  PROFILE_TRAITS,
  wireTimeMs,
} from '@gwanje/protocol';
import type { LinkConfig, LinkOutput, OrderRequest, Submission } from '../driver';
import { createFarEnd, createLinkDriver } from '../drivers';
import type { FarEnd, StationOutput } from '../station/far-end';

/** 2012-11-30 23:58:59 in Seoul, the standard's own example. */
export const EPOCH_MS = Date.parse('2012-11-30T23:58:59+09:00');

export const ids = (count: number, first = 0) => Array.from({ length: count }, (_, index) => first + index);

export function linkConfig(profile: Profile, overrides: Partial<LinkConfig> = {}): LinkConfig {
  const stationNo = profile === 'concentrator' ? 1 : undefined;
  return {
    name: 'L',
    profile,
    dialect: DEFAULT_DIALECT,
    pollMs: PROFILE_TRAITS[profile].pollMs.default,
    phaseMs: 0,
    lines: { main: {} },
    timeZone: 'Asia/Seoul',
    stations: [{ code: 'A', stationNo, elementIds: ids(8) }],
    ...overrides,
  };
}

export interface Transmission {
  line: LineName;
  to: 'master' | 'station';
  bytes: Uint8Array;
  atMs: number;
}

/** Turns one write into the pieces that arrive, each with a delay. Bytes never overtake each other. */
export type Cable = (transmission: Transmission) => { bytes: Uint8Array; delayMs?: number }[];

/** A master and the stations' end, joined by cables, in simulated time. */
export class LinkTestRig {
  nowMs = 0;
  driver;
  readonly end: FarEnd;
  /** For each station: its true states, and the instructions that it executed. */
  readonly fields;
  cable: Cable = ({ bytes }) => [{ bytes }];
  onReport = (report: FieldReport) => void this.reports.push(report);
  onWrite = (transmission: Transmission) =>
    void (transmission.to === 'station' && this.sent.push(transmission));
  reports: FieldReport[] = [];
  sent: Transmission[] = [];
  resets: LineName[] = [];
  /** Each station's states according to the reports; undefined while it is unknown. */
  readonly pictures = new Map<string, Map<number, number> | undefined>();
  private inFlight: Transmission[] = [];
  private readonly busyUntil = new Map<string, number>();
  private readonly open = new Set<LineName>();
  private deadlines = { master: 0, station: Infinity };
  private submitted = 0;

  constructor(readonly config: LinkConfig) {
    this.driver = createLinkDriver(config);
    this.fields = config.stations.map(({ elementIds }) => ({
      states: new Map(elementIds.map((id) => [id, 3])),
      acted: [] as Instruction[],
    }));
    const stations = config.stations.map((station, index) => ({
      ...station,
      device: {
        stateOf: (id: number) => this.fields[index]!.states.get(id),
        handle: (instruction: Instruction) => void this.fields[index]!.acted.push(instruction),
      },
    }));
    this.end = createFarEnd({ ...config, stations });
    for (const line of Object.keys(config.lines)) this.connect(line as LineName);
  }

  get now() {
    return { monotonicMs: this.nowMs, wallMs: EPOCH_MS + this.nowMs };
  }

  connect(line: LineName) {
    if (this.open.has(line)) return;
    this.open.add(line);
    this.fromMaster(this.driver.lineOpened(line, this.now));
    this.fromStation(this.end.lineOpened(line, this.nowMs));
  }

  disconnect(line: LineName) {
    if (!this.open.delete(line)) return;
    this.inFlight = this.inFlight.filter((transmission) => transmission.line !== line);
    for (const to of ['master', 'station']) this.busyUntil.delete(line + to);
    this.fromStation(this.end.lineClosed(line, this.nowMs));
    this.fromMaster(this.driver.lineClosed(line, this.now, 'unplugged'));
  }

  /** As when a worker dies: a new driver that knows nothing. */
  restartMaster() {
    const lines = [...this.open];
    for (const line of lines) this.disconnect(line);
    this.driver = createLinkDriver(this.config);
    this.deadlines.master = this.nowMs;
    for (const line of lines) this.connect(line);
  }

  change(id: number, raw: number, station = 0) {
    this.fields[station]!.states.set(id, raw);
    this.end.port(station).changed(id, raw);
  }

  submit(request: OrderRequest, rest: Partial<Submission> = {}) {
    const id = rest.id ?? `s${++this.submitted}`;
    const submission = { id, station: 'A', request, expiresAt: this.now.wallMs + 5000, ...rest };
    this.fromMaster(this.driver.submit(submission, this.now));
    return id;
  }

  run(ms: number) {
    const untilMs = this.nowMs + ms;
    for (let stepsAtOnce = 0; ; stepsAtOnce++) {
      const { master, station } = this.deadlines;
      const nextMs = Math.min(master, station, this.inFlight[0]?.atMs ?? Infinity);
      if (nextMs > untilMs) break;
      if (nextMs > this.nowMs) [this.nowMs, stepsAtOnce] = [nextMs, 0];
      if (stepsAtOnce > 10_000) throw new Error(`The link spins at ${this.nowMs} ms`);
      if (this.inFlight[0]?.atMs === nextMs) this.deliver(this.inFlight.shift()!);
      else if (master === nextMs) this.fromMaster(this.driver.tick(this.now));
      else this.fromStation(this.end.tick(this.nowMs));
    }
    this.nowMs = untilMs;
    return this;
  }

  /** Forgets what has been sent and reported so far. */
  clear() {
    this.reports = [];
    this.sent = [];
    return this;
  }

  reported<Type extends FieldReport['type']>(type: Type) {
    return this.reports.filter((report): report is FieldReport & { type: Type } => report.type === type);
  }

  deliveries(id: string) {
    return this.reported('delivery')
      .filter((report) => report.order === id)
      .map((report) => report.outcome);
  }

  /** The type bytes that the master sent on a line. */
  codes(line: LineName = 'main') {
    return this.sent.filter((transmission) => transmission.line === line).map(({ bytes }) => bytes[3]!);
  }

  private deliver({ line, to, bytes }: Transmission) {
    if (to === 'master') this.fromMaster(this.driver.receive(line, bytes, this.now));
    else this.fromStation(this.end.receive(line, bytes, this.nowMs));
  }

  private fromMaster({ writes, resets, reports, deadline }: LinkOutput) {
    this.deadlines.master = deadline;
    for (const report of reports) this.applyReport(report);
    for (const { line, bytes } of writes) this.transmit({ line, to: 'station', bytes, atMs: this.nowMs });
    for (const line of resets) {
      this.resets.push(line);
      this.disconnect(line);
      this.connect(line);
    }
  }

  private fromStation({ writes, deadline }: StationOutput) {
    this.deadlines.station = deadline;
    for (const { line, bytes } of writes) this.transmit({ line, to: 'master', bytes, atMs: this.nowMs });
  }

  private applyReport(report: FieldReport) {
    this.onReport(report);
    if (report.type === 'live') this.pictures.set(report.station, new Map(statesIn(report.picture)));
    if (report.type === 'lost') this.pictures.set(report.station, undefined);
    if (report.type === 'changes' && !report.backlog)
      for (const [id, raw] of report.changes) this.pictures.get(report.station)!.set(id, raw);
  }

  private transmit(transmission: Transmission) {
    this.onWrite(transmission);
    if (!this.open.has(transmission.line)) return;
    const { baud } = this.config.lines[transmission.line]!;
    const key = transmission.line + transmission.to;
    for (const { bytes, delayMs = 1 } of this.cable(transmission)) {
      // A slow line hands over a long frame in pieces, as a UART does.
      const step = baud ? 32 : bytes.length;
      for (let at = 0; at < bytes.length; at += step) {
        const piece = bytes.subarray(at, at + step);
        const atMs =
          Math.max(this.nowMs + delayMs, this.busyUntil.get(key) ?? 0) + wireTimeMs(piece.length, baud);
        this.busyUntil.set(key, atMs);
        const place = this.inFlight.findLastIndex((other) => other.atMs <= atMs) + 1;
        this.inFlight.splice(place, 0, { ...transmission, bytes: piece, atMs });
      }
    }
  }
}
