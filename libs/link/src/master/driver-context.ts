import type { Delivery, FieldReportBody, Instant, LineName, TracedFrame } from '@gwanje/contract';
import { type StateChange, toHex, type ListedTrain } from '@gwanje/protocol';
import { type Text, translate } from '@gwanje/texts';
import type { LinkOutput } from '../driver';
import { RecentFrames } from './recent-frames';

const ANOMALY_INTERVAL_MS = 10_000;

/** Anomalies are rate-limited separately for each station and kind. */
export type AnomalyKind = 'wrongPayload' | 'unknownElement' | 'wrongRange' | 'unexpectedType';
/** `scan`: found by a base scan, and never reported by the station. `backlog`: of unknown age. */
type ChangeSource = 'update' | 'scan' | 'backlog';

/** Holds the time of the driver call in progress, and collects the output that the call returns to the host. */
export class DriverContext {
  now: Instant = { monotonicMs: 0, wallMs: 0 };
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

  report(body: FieldReportBody): void {
    this.output.reports.push({ ...body, at: this.now.wallMs });
  }

  reportDelivery(order: string, outcome: Delivery, sent?: Uint8Array): void {
    this.report({ type: 'delivery', order, outcome, hex: sent && toHex(sent) });
  }

  reportChanges(station: string, changes: readonly StateChange[], source: ChangeSource): void {
    if (changes.length === 0) return;
    const pairs = changes.map(({ id, raw }) => [id, raw] as const);
    if (source === 'backlog') this.report({ type: 'changes', station, changes: pairs, backlog: true });
    else
      this.report({ type: 'changes', station, changes: pairs, foundByScan: source === 'scan' || undefined });
  }

  reportTrains(station: string, positions: readonly ListedTrain[]): void {
    const trains = positions.map(({ trackId, number }) => ({ track: trackId, number }));
    this.report({ type: 'trains', station, trains });
  }

  reportAnomaly(station: string, kind: AnomalyKind, anomaly: Text, bytes: Uint8Array): void {
    const key = `${kind} ${station}`;
    const last = this.anomalies.get(key);
    if (last && this.now.monotonicMs - last.atMs < ANOMALY_INTERVAL_MS) return void last.suppressed++;
    this.anomalies.set(key, { atMs: this.now.monotonicMs, suppressed: 0 });
    const text = last?.suppressed
      ? translate('anomaly.repeated', { anomaly, count: last.suppressed })
      : anomaly;
    this.report({ type: 'anomaly', station, text, hex: toHex(bytes) });
  }

  trace(line: LineName, direction: TracedFrame['direction'], bytes: Uint8Array, ok: boolean): void {
    const at = this.now.wallMs;
    this.frames.add(at, line, direction, bytes, ok);
    if (this.tap) this.output.frames.push({ at, line, direction, hex: toHex(bytes), ok });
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
  return { writes: [], resets: [], reports: [], frames: [], deadline: Infinity };
}
