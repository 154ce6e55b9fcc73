import type { FieldReport, Instant, LineName, Order } from '@gwanje/contract';
import { createLinkDriver, type LinkConfig, type LinkDriver, type LinkOutput } from '@gwanje/link';
import { PROFILE_TRAITS } from '@gwanje/protocol';
import { SimulatedLink, type SimulationWorld } from '@gwanje/simulator';
import type { Link } from '@gwanje/territory';

/** A quiet link is still polled this often. */
const MAX_SLEEP_MS = 60_000;

interface SimulatedWireHost {
  world: SimulationWorld;
  wallMs(): number;
  report(reports: FieldReport[]): void;
  /** If false, polls that would bring no change are skipped, which makes a rehearsal much faster. */
  everyPoll: boolean;
}

/** The centre's end of a link and the stations' end, joined in simulated time. Every message passes as bytes. */
export class SimulatedWire {
  readonly stations: SimulatedLink;
  frames = 0;
  private readonly driver: LinkDriver;
  private readonly live = new Set<string>();
  private readonly openOrders = new Set<string>();
  private deadlines = { driver: 0, stations: Infinity };
  private timer?: { cancel(): void };
  private timerMs = Infinity;
  private lastActivityMs = 0;
  private asleep = false;

  constructor(
    private readonly host: SimulatedWireHost,
    link: Link,
    private readonly config: LinkConfig,
  ) {
    this.driver = createLinkDriver(config);
    this.stations = new SimulatedLink(host.world, link, { lines: config.lines });
    const wake = (): void => this.wake();
    for (const { station } of this.stations.drops)
      station.listeners.add({ changed: wake, event: wake, trainsChanged: wake });
    for (const line of Object.keys(config.lines) as LineName[]) this.open(line);
  }

  submit({ id, station, request, expires, guards }: Order): void {
    this.openOrders.add(id);
    this.lastActivityMs = this.host.world.clock.nowMs;
    this.processOutputs(
      this.driver.submit({ id, station, request, expiresAt: expires.wallMs, guards }, this.now()),
    );
  }

  /** Called when something happens at a station, so that its next poll is not skipped. */
  wake(): void {
    const { nowMs } = this.host.world.clock;
    const { pollMs, phaseMs } = this.config;
    this.lastActivityMs = nowMs;
    if (!this.asleep) return;
    this.asleep = false;
    this.wakeAt(phaseMs + Math.ceil((nowMs - phaseMs) / pollMs) * pollMs);
  }

  private now(): Instant {
    return { monotonicMs: this.host.world.clock.nowMs, wallMs: this.host.wallMs() };
  }

  private open(line: LineName): void {
    this.stations.end.lineOpened(line, this.now().monotonicMs);
    this.processOutputs(this.driver.lineOpened(line, this.now()));
  }

  private tick(): void {
    const now = this.now();
    this.timerMs = Infinity;
    const outputs = [];
    if (this.deadlines.stations <= now.monotonicMs) {
      const { writes, deadline } = this.stations.end.tick(now.monotonicMs);
      this.deadlines.stations = deadline;
      for (const { line, bytes } of writes) outputs.push(this.driver.receive(line, bytes, now));
    }
    this.processOutputs(...outputs, this.driver.tick(now));
  }

  private processOutputs(...outputs: LinkOutput[]): void {
    const now = this.now();
    const reports: FieldReport[] = [];
    for (const output of outputs) {
      this.deadlines.driver = output.deadline;
      reports.push(...output.reports);
      for (const { line, bytes } of output.writes) {
        const answer = this.stations.end.receive(line, bytes, now.monotonicMs);
        this.deadlines.stations = answer.deadline;
        this.frames += 1 + answer.writes.length;
        for (const reply of answer.writes) outputs.push(this.driver.receive(reply.line, reply.bytes, now));
      }
      for (const line of output.resets) {
        this.stations.end.lineClosed(line, now.monotonicMs);
        outputs.push(this.driver.lineClosed(line, now));
        this.host.world.clock.after(1000, () => this.open(line));
      }
    }
    for (const report of reports) this.track(report);
    if (reports.length > 0 || !this.isHealthyAndIdle()) this.lastActivityMs = now.monotonicMs;
    this.asleep = !this.host.everyPoll && now.monotonicMs - this.lastActivityMs >= this.config.pollMs;
    this.wakeAt(
      this.asleep ? now.monotonicMs + MAX_SLEEP_MS : Math.min(this.deadlines.driver, this.deadlines.stations),
    );
    if (reports.length > 0) this.host.report(reports);
  }

  private track(report: FieldReport): void {
    if (report.type === 'live') this.live.add(report.station);
    if (report.type === 'lost') this.live.delete(report.station);
    if (report.type === 'delivery' && report.outcome !== 'sent') this.openOrders.delete(report.order);
  }

  private isHealthyAndIdle(): boolean {
    const { drops, cutLines } = this.stations;
    const healthy =
      cutLines.size === 0 && drops.every(({ faults, ldts }) => faults.size === 0 && !ldts?.dead);
    const idle = this.live.size === drops.length && this.openOrders.size === 0;
    return healthy && PROFILE_TRAITS[this.config.profile].polled && idle;
  }

  private wakeAt(atMs: number): void {
    if (atMs === this.timerMs) return;
    const { clock } = this.host.world;
    this.timer?.cancel();
    this.timerMs = atMs;
    if (atMs < Infinity) this.timer = clock.after(Math.max(0, atMs - clock.nowMs), () => this.tick());
  }
}
