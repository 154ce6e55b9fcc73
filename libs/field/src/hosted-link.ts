import type { FieldReport, LineName, LinkReadings, Order, TracedFrame } from '@gwanje/contract';
import { createLinkDriver, type Instant, type LinkDriver, type LinkOutput } from '@gwanje/link';
import { type Line, openLine } from '@gwanje/transport';
import { monotonicMs } from './clock';
import { translate } from './translate';
import { Trend } from './trend';
import type { Waker } from './waker';
import type { LinkPlan } from './worker-messages';

export interface LinkHost {
  waker: Waker;
  /** Asked just before each write. If not, the host closes the link. */
  maySend(): boolean;
  report(report: FieldReport): void;
  frame(frame: TracedFrame): void;
  /** The driver threw. The link does nothing more. */
  fault(error: unknown): void;
}

/** Gives one link's driver its lines, its clock and its timer. */
export class HostedLink {
  readonly driver: LinkDriver;
  /** Orders whose end has not been reported yet. */
  readonly openOrders = new Set<string>();
  private readonly lines = new Map<LineName, { line: Line; trend: Trend }>();
  private readonly tick = (): void => this.step((now) => this.driver.tick(now));
  private closed = false;

  constructor(
    private readonly plan: LinkPlan,
    private readonly host: LinkHost,
  ) {
    const driver = (this.driver = createLinkDriver(plan.config));
    for (const [name, address] of plan.addresses) {
      const line = openLine(address, {
        onOpen: () => this.step((now) => driver.lineOpened(name, now)),
        onClose: (reason) => this.step((now) => driver.lineClosed(name, now, reason)),
        onData: (bytes) => this.step((now) => driver.receive(name, bytes, now)),
      });
      this.lines.set(name, { line, trend: new Trend() });
    }
    host.waker.wakeAt(this.tick, 0);
  }

  submit({ id, station, request, expires, guards }: Order): void {
    this.openOrders.add(id);
    this.step((now) => {
      // The wall clock may have stepped back, and the monotonic one stands still while a machine sleeps.
      const expiresAt = Math.min(expires.wallMs, now.wallMs + expires.monotonicMs - now.monoMs);
      return this.driver.submit({ id, station, request, expiresAt, guards }, now);
    });
  }

  withdraw(id: string): void {
    this.step((now) => this.driver.withdraw(id, now));
  }

  sampleTrends(): void {
    const counters = this.driver.counters();
    for (const [name, { trend }] of this.lines) if (counters[name]) trend.sample(counters[name]);
  }

  readings(): LinkReadings {
    const counters = this.driver.counters();
    const readings: LinkReadings = {};
    for (const [name, { trend }] of this.lines)
      readings[name] = counters[name] && trend.reading(counters[name]);
    return readings;
  }

  async close(): Promise<void> {
    this.closed = true;
    this.host.waker.wakeAt(this.tick, Infinity);
    await Promise.all([...this.lines.values()].map(({ line }) => line.close()));
  }

  private step(call: (now: Instant) => LinkOutput): void {
    if (this.closed) return;
    try {
      const { writes, resets, reports, deadline } = call({ monoMs: monotonicMs(), wallMs: Date.now() });
      if (writes.length > 0 && !this.host.maySend()) return;
      for (const { line, bytes } of writes) this.lines.get(line)?.line.write(bytes);
      for (const line of resets) this.lines.get(line)?.line.reset();
      for (const report of reports) this.passOn(report);
      this.host.waker.wakeAt(this.tick, deadline);
    } catch (error) {
      this.closed = true;
      this.host.fault(error);
    }
  }

  private passOn(report: LinkOutput['reports'][number]): void {
    if (report.type === 'frame') {
      const { at, line, direction, hex, ok } = report;
      return this.host.frame({ at, line, direction, hex, ok });
    }
    if (report.type === 'delivery' && report.status !== 'sent') this.openOrders.delete(report.id);
    for (const body of translate(report, this.plan.config)) this.host.report({ ...body, at: report.at });
  }
}
