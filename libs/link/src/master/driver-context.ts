import type { Text } from '@gwanje/texts';
import { toHex } from '@gwanje/protocol';
import type { Instant, LineName, LinkOutput } from '../driver';
import type { AnomalyCode, StationReport, TracedFrame } from '../reports';
import { RecentFrames } from './recent-frames';

const ANOMALY_INTERVAL_MS = 10_000;

/** Holds the time of the driver call in progress, and collects the output that the call returns to the host. */
export class DriverContext {
  now: Instant = { monoMs: 0, wallMs: 0 };
  tap = false;
  private output = emptyOutput();
  private readonly frames = new RecentFrames();
  private readonly anomalies = new Map<string, { atMs: number; suppressed: number }>();

  write(line: LineName, bytes: Uint8Array): void {
    this.output.writes.push({ line, bytes });
    this.trace(line, 'sent', bytes, true);
  }

  reset(line: LineName): void {
    this.output.resets.push(line);
  }

  report(station: string, report: StationReport): void {
    this.output.reports.push({ at: this.now.wallMs, station, ...report });
  }

  reportAnomaly(station: string, line: LineName, code: AnomalyCode, text: Text, bytes: Uint8Array): void {
    const key = `${code} ${station}`;
    const last = this.anomalies.get(key);
    if (last && this.now.monoMs - last.atMs < ANOMALY_INTERVAL_MS) return void last.suppressed++;
    this.anomalies.set(key, { atMs: this.now.monoMs, suppressed: 0 });
    const suppressed = last?.suppressed ?? 0;
    this.report(station, { type: 'anomaly', line, code, text, hex: toHex(bytes), suppressed });
  }

  trace(line: LineName, direction: TracedFrame['direction'], bytes: Uint8Array, ok: boolean): void {
    const at = this.now.wallMs;
    this.frames.add(at, line, direction, bytes, ok);
    if (this.tap) this.output.reports.push({ type: 'frame', at, line, direction, ok, hex: toHex(bytes) });
  }

  recentFrames(): TracedFrame[] {
    return this.frames.all();
  }

  finish(deadline: number): LinkOutput {
    const { output } = this;
    this.output = emptyOutput();
    output.deadline = deadline;
    return output;
  }
}

function emptyOutput(): LinkOutput {
  return { writes: [], resets: [], reports: [], deadline: Infinity };
}
