import type { FieldReport, TracedFrame } from '@gwanje/contract';
import type { FromWorker } from './worker-messages';

/** A server this far behind has stopped. Ending the worker bounds the memory, and shows as unknown stations. */
const MOST_UNSENT_REPORTS = 200_000;
/** Long enough for the replies to polls that went out together. */
const GATHER_MS = 1;
const FRAMES_EVERY_MS = 100;

/** A worker's messages to the server, in batches. */
export class Outbox {
  private reports: FieldReport[] = [];
  private readonly frames = new Map<string, TracedFrame[]>();
  private unsent = 0;

  report(report: FieldReport): void {
    if (this.reports.push(report) === 1) setTimeout(() => this.sendReports(), GATHER_MS);
  }

  frame(link: string, frame: TracedFrame): void {
    if (this.frames.size === 0) setTimeout(() => this.sendFrames(), FRAMES_EVERY_MS);
    const waiting = this.frames.get(link);
    if (waiting) waiting.push(frame);
    else this.frames.set(link, [frame]);
  }

  /** With nothing to report, it says that the worker is alive. */
  sendReports(): void {
    const { reports } = this;
    this.reports = [];
    this.send({ type: 'reports', reports }, reports.length + 1);
  }

  send(message: FromWorker, weight = 1): void {
    if ((this.unsent += weight) > MOST_UNSENT_REPORTS) process.exit(1);
    process.send?.(message, () => (this.unsent -= weight));
  }

  sendFrames(): void {
    for (const [link, frames] of this.frames) this.send({ type: 'frames', link, frames }, frames.length);
    this.frames.clear();
  }
}
