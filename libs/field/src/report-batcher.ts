import type { FieldReport, TracedFrame } from '@gwanje/contract';
import type { FromWorker } from './worker-messages';

/** A server this far behind has hung. The worker then exits, which bounds its memory and makes its stations unknown. */
const MAX_UNSENT_REPORTS = 200_000;
/** Long enough to collect the replies to polls that were sent together. */
const REPORT_BATCH_MS = 1;
const FRAME_BATCH_MS = 100;

/** Sends a worker's reports and traced frames to the server in batches. */
export class ReportBatcher {
  private reports: FieldReport[] = [];
  private readonly frames = new Map<string, TracedFrame[]>();
  private unsent = 0;

  addReport(report: FieldReport): void {
    if (this.reports.push(report) === 1) setTimeout(() => this.flushReports(), REPORT_BATCH_MS);
  }

  addFrame(link: string, frame: TracedFrame): void {
    if (this.frames.size === 0) setTimeout(() => this.flushFrames(), FRAME_BATCH_MS);
    const waiting = this.frames.get(link);
    if (waiting) waiting.push(frame);
    else this.frames.set(link, [frame]);
  }

  /** An empty batch serves as the worker's heartbeat. */
  flushReports(): void {
    const { reports } = this;
    this.reports = [];
    this.send({ type: 'reports', reports }, reports.length + 1);
  }

  send(message: FromWorker, weight = 1): void {
    if ((this.unsent += weight) > MAX_UNSENT_REPORTS) process.exit(1);
    process.send?.(message, () => (this.unsent -= weight));
  }

  flushFrames(): void {
    for (const [link, frames] of this.frames) this.send({ type: 'frames', link, frames }, frames.length);
    this.frames.clear();
  }
}
