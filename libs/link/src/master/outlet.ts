import { toHex, type Text } from '@gwanje/protocol';
import type { Instant, LineName, LinkOutput } from '../driver';
import type { AnomalyCode, StationReport, TracedFrame } from '../reports';

const FRAMES_KEPT = 48;
const ANOMALY_EVERY_MS = 10_000;

type Traced = Omit<TracedFrame, 'hex'> & { bytes: Uint8Array };

const inHex = ({ bytes, ...frame }: Traced): TracedFrame => ({ ...frame, hex: toHex(bytes) });

/** The time of the call in progress, and all that the call has to tell the host. */
export class Outlet {
  now: Instant = { monoMs: 0, wallMs: 0 };
  tap = false;
  private output = emptyOutput();
  /** A ring. Frames are put into hex only when someone asks. */
  private readonly frames: Traced[] = [];
  private oldest = 0;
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

  anomaly(station: string, line: LineName, code: AnomalyCode, text: Text, bytes: Uint8Array): void {
    const key = `${code} ${station}`;
    const last = this.anomalies.get(key);
    if (last && this.now.monoMs - last.atMs < ANOMALY_EVERY_MS) return void last.suppressed++;
    this.anomalies.set(key, { atMs: this.now.monoMs, suppressed: 0 });
    const suppressed = last?.suppressed ?? 0;
    this.report(station, { type: 'anomaly', line, code, text, hex: toHex(bytes), suppressed });
  }

  trace(line: LineName, direction: TracedFrame['direction'], bytes: Uint8Array, ok: boolean): void {
    const frame = { at: this.now.wallMs, line, direction, bytes, ok };
    if (this.frames.length < FRAMES_KEPT) {
      this.frames.push(frame);
    } else {
      this.frames[this.oldest] = frame;
      this.oldest = (this.oldest + 1) % FRAMES_KEPT;
    }
    if (this.tap) this.output.reports.push({ type: 'frame', ...inHex(frame) });
  }

  recentFrames(): TracedFrame[] {
    return [...this.frames.slice(this.oldest), ...this.frames.slice(0, this.oldest)].map(inHex);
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
