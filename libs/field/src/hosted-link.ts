import type { FieldReport, Instant, LineName, LinkStatistics, Order, TracedFrame } from '@gwanje/contract';
import { createLinkDriver, type LinkDriver, type LinkOutput } from '@gwanje/link';
import { ReconnectingLine } from '@gwanje/transport';
import { readClocks } from './clock';
import { RoundTripTrend } from './round-trip-trend';
import type { SharedTimers } from './shared-timers';
import type { LinkPlan } from './worker-messages';

interface LinkHost {
  timers: SharedTimers;
  /** Called just before each write. If it returns false, the host must close the link. */
  canSend(): boolean;
  onReport(report: FieldReport): void;
  onFrame(frame: TracedFrame): void;
  /** Called when the driver has thrown. The link does nothing after that. */
  onFault(error: unknown): void;
}

/** Connects one link's driver to real lines, the clocks and a timer. */
export class HostedLink {
  readonly driver: LinkDriver;
  /** The IDs of orders whose final outcome has not been reported yet. */
  readonly openOrders = new Set<string>();
  private readonly lines = new Map<LineName, { line: ReconnectingLine; trend: RoundTripTrend }>();
  private readonly tick = (): void => this.step((now) => this.driver.tick(now));
  private closed = false;

  constructor(
    plan: LinkPlan,
    private readonly host: LinkHost,
  ) {
    const driver = (this.driver = createLinkDriver(plan.config));
    for (const [name, address] of plan.addresses) {
      const line = new ReconnectingLine(address, {
        onOpen: () => this.step((now) => driver.lineOpened(name, now)),
        onClose: (reason) => this.step((now) => driver.lineClosed(name, now, reason)),
        onData: (bytes) => this.step((now) => driver.receive(name, bytes, now)),
      });
      this.lines.set(name, { line, trend: new RoundTripTrend() });
    }
    host.timers.schedule(this.tick, 0);
  }

  submit({ id, station, request, expires, guards }: Order): void {
    this.openOrders.add(id);
    this.step((now) => {
      // The wall clock may have stepped back, and the monotonic one stands still while a machine sleeps.
      const expiresAt = Math.min(expires.wallMs, now.wallMs + expires.monotonicMs - now.monotonicMs);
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

  readings(): LinkStatistics {
    const counters = this.driver.counters();
    const readings: LinkStatistics = {};
    for (const [name, { trend }] of this.lines)
      readings[name] = counters[name] && trend.reading(counters[name]);
    return readings;
  }

  async close(): Promise<void> {
    this.closed = true;
    this.host.timers.schedule(this.tick, Infinity);
    await Promise.all([...this.lines.values()].map(({ line }) => line.close()));
  }

  private step(call: (now: Instant) => LinkOutput): void {
    if (this.closed) return;
    try {
      const { writes, resets, reports, frames, deadline } = call(readClocks());
      if (writes.length > 0 && !this.host.canSend()) return;
      for (const { line, bytes } of writes) this.lines.get(line)?.line.write(bytes);
      for (const line of resets) this.lines.get(line)?.line.reset();
      for (const frame of frames) this.host.onFrame(frame);
      for (const report of reports) {
        if (report.type === 'delivery' && report.outcome !== 'sent') this.openOrders.delete(report.order);
        this.host.onReport(report);
      }
      this.host.timers.schedule(this.tick, deadline);
    } catch (error) {
      this.closed = true;
      this.host.onFault(error);
    }
  }
}
