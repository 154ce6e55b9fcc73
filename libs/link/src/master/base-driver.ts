import {
  type LinkFailure,
  type Instant,
  LINE_NAMES,
  type LineName,
  type TracedFrame,
} from '@gwanje/contract';
import { PROFILE_TRAITS } from '@gwanje/protocol';
import type { LineCounters, LinkConfig, LinkDriver, LinkOutput, Submission } from '../driver';
import { DriverContext } from './driver-context';
import { type DamagedFrame, MasterLine, type ValidFrame } from './master-line';

/** A listening line that nobody calls raises no event, so it counts as closed after this long. */
const OPEN_TIMEOUT_MS = 5000;
const MAX_SEEN_SUBMISSIONS = 1024;

/** The base of every master driver. It keeps the lines, parses their bytes and collects each call's output. */
export abstract class BaseDriver implements LinkDriver {
  protected readonly context = new DriverContext();
  protected readonly lines: MasterLine[];
  private openDeadlineMs: number | undefined;
  private readonly seenSubmissions = new Set<string>();

  constructor(protected readonly config: LinkConfig) {
    this.lines = LINE_NAMES.filter((name) => config.lines[name]).map(
      (name) => new MasterLine(name, config.lines[name]?.baud, config, this.context),
    );
  }

  protected abstract onOpened(line: MasterLine): void;
  protected abstract onClosed(line: MasterLine, failure: LinkFailure): void;
  protected abstract onFrame(line: MasterLine, item: ValidFrame | DamagedFrame): void;
  protected abstract onSubmit(submission: Submission): void;
  protected abstract onWithdraw(id: string): void;
  /** Does the work that is due, and returns the next deadline. */
  protected abstract advance(): number;

  lineOpened(name: LineName, now: Instant): LinkOutput {
    const line = this.findLine(name, now);
    if (line?.state === 'open') this.close(line, undefined);
    line?.handlePortEvent('opened');
    if (line) this.onOpened(line);
    return this.tick(now);
  }

  lineClosed(name: LineName, now: Instant, reason?: string): LinkOutput {
    const line = this.findLine(name, now);
    if (line) this.close(line, reason);
    return this.tick(now);
  }

  receive(name: LineName, bytes: Uint8Array, now: Instant): LinkOutput {
    const line = this.findLine(name, now);
    if (line?.state === 'open') for (const item of line.receive(bytes)) this.onFrame(line, item);
    return this.tick(now);
  }

  submit(submission: Submission, now: Instant): LinkOutput {
    this.context.now = now;
    const seen = this.seenSubmissions;
    if (!seen.has(submission.id)) {
      const [oldest = ''] = seen.add(submission.id);
      if (seen.size > MAX_SEEN_SUBMISSIONS) seen.delete(oldest);
      this.onSubmit(submission);
    }
    return this.tick(now);
  }

  withdraw(id: string, now: Instant): LinkOutput {
    this.context.now = now;
    this.onWithdraw(id);
    return this.tick(now);
  }

  tick(now: Instant): LinkOutput {
    this.context.now = now;
    this.openDeadlineMs ??= now.monotonicMs + OPEN_TIMEOUT_MS;
    let deadline = Infinity;
    for (const line of this.lines) {
      if (line.receiver.deadline <= now.monotonicMs)
        for (const item of line.expire()) this.onFrame(line, item);
      if (line.state === 'unopened' && now.monotonicMs >= this.openDeadlineMs)
        this.close(line, 'No connection yet');
      deadline = Math.min(deadline, line.state === 'unopened' ? this.openDeadlineMs : line.receiver.deadline);
    }
    return this.context.finish(Math.min(deadline, this.advance()));
  }

  counters(): Partial<Record<LineName, LineCounters>> {
    return Object.fromEntries(this.lines.map(({ name, counters }) => [name, { ...counters }]));
  }

  recentFrames(): TracedFrame[] {
    return this.context.recentFrames();
  }

  setTap(on: boolean): void {
    this.context.tap = on;
  }

  private findLine(name: LineName, now: Instant): MasterLine | undefined {
    this.context.now = now;
    return this.lines[LINE_NAMES.indexOf(name)];
  }

  private close(line: MasterLine, reason: string | undefined): void {
    // If the driver asked for this reset, the cause is still the silence that led to it.
    const silence = PROFILE_TRAITS[this.config.profile].polled ? 'noReply' : 'silent';
    const failure: LinkFailure =
      line.state === 'resetting' ? { cause: silence } : { cause: 'lineDown', detail: reason };
    line.handlePortEvent('closed');
    this.onClosed(line, failure);
  }
}
