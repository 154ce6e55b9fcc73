import {
  LINE_NAMES,
  type Instant,
  type LineCounters,
  type LineName,
  type LinkConfig,
  type LinkDriver,
  type LinkOutput,
  type Submission,
} from '../driver';
import type { FailureCause, TracedFrame } from '../reports';
import { Outlet } from './outlet';
import { Wire, type Damage, type GoodFrame } from './wire';

/** A listening line that nobody calls gives no sign, so it counts as closed after this long. */
const OPEN_WITHIN_MS = 5000;
const SUBMISSIONS_REMEMBERED = 1024;

/** What polling and listening have in common: lines, bytes and the shape of a call. */
export abstract class BaseDriver implements LinkDriver {
  protected readonly out = new Outlet();
  protected readonly wires: Wire[];
  private openByMs: number | undefined;
  private readonly seenSubmissions = new Set<string>();

  constructor(protected readonly config: LinkConfig) {
    this.wires = LINE_NAMES.filter((name) => config.lines[name]).map(
      (name) => new Wire(name, config.lines[name]?.baud, config, this.out),
    );
  }

  protected abstract opened(wire: Wire): void;
  protected abstract closed(wire: Wire, cause: FailureCause): void;
  protected abstract heard(wire: Wire, item: GoodFrame | Damage): void;
  protected abstract accept(submission: Submission): void;
  protected abstract remove(id: string): void;
  /** Does what is due, and returns when more will be. */
  protected abstract advance(): number;

  lineOpened(line: LineName, now: Instant): LinkOutput {
    const wire = this.wireAt(line, now);
    if (wire?.state === 'open') this.close(wire, undefined);
    wire?.become('open');
    if (wire) this.opened(wire);
    return this.tick(now);
  }

  lineClosed(line: LineName, now: Instant, reason?: string): LinkOutput {
    const wire = this.wireAt(line, now);
    if (wire) this.close(wire, reason);
    return this.tick(now);
  }

  receive(line: LineName, bytes: Uint8Array, now: Instant): LinkOutput {
    const wire = this.wireAt(line, now);
    if (wire?.state === 'open') for (const item of wire.receive(bytes)) this.heard(wire, item);
    return this.tick(now);
  }

  submit(submission: Submission, now: Instant): LinkOutput {
    this.out.now = now;
    const seen = this.seenSubmissions;
    if (!seen.has(submission.id)) {
      const [oldest = ''] = seen.add(submission.id);
      if (seen.size > SUBMISSIONS_REMEMBERED) seen.delete(oldest);
      this.accept(submission);
    }
    return this.tick(now);
  }

  withdraw(id: string, now: Instant): LinkOutput {
    this.out.now = now;
    this.remove(id);
    return this.tick(now);
  }

  tick(now: Instant): LinkOutput {
    this.out.now = now;
    this.openByMs ??= now.monoMs + OPEN_WITHIN_MS;
    let deadline = Infinity;
    for (const wire of this.wires) {
      if (wire.receiver.deadline <= now.monoMs) for (const item of wire.expire()) this.heard(wire, item);
      if (wire.state === 'unopened' && now.monoMs >= this.openByMs) this.close(wire, 'No connection yet');
      deadline = Math.min(deadline, wire.state === 'unopened' ? this.openByMs : wire.receiver.deadline);
    }
    return this.out.finish(Math.min(deadline, this.advance()));
  }

  counters(): Partial<Record<LineName, LineCounters>> {
    return Object.fromEntries(this.wires.map(({ name, counters }) => [name, { ...counters }]));
  }

  recentFrames(): TracedFrame[] {
    return this.out.recentFrames();
  }

  setTap(on: boolean): void {
    this.out.tap = on;
  }

  private wireAt(line: LineName, now: Instant): Wire | undefined {
    this.out.now = now;
    return this.wires[LINE_NAMES.indexOf(line)];
  }

  private close(wire: Wire, reason: string | undefined): void {
    // A closing that we asked for says nothing new: the fault is still the silence.
    const cause: FailureCause =
      wire.state === 'resetting' ? { type: 'silent' } : { type: 'lineClosed', reason };
    wire.become('closed');
    this.closed(wire, cause);
  }
}
