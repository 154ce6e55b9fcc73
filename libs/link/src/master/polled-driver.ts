import type { LinkFailure } from '@gwanje/contract';
import type { LinkConfig, Submission } from '../driver';
import { BaseDriver } from './base-driver';
import { LineArbiter } from './line-arbiter';
import type { DamagedFrame, MasterLine, ValidFrame } from './master-line';
import { StationSession } from './station-session';
import { canSend } from './submission-queue';

/** The master of the polled profiles. It has a session for each station, and an arbiter for each line. */
export class PolledDriver extends BaseDriver {
  private readonly sessions: StationSession[];
  private readonly arbiters: LineArbiter[];

  constructor(config: LinkConfig) {
    super(config);
    this.sessions = config.stations.map(
      (station) => new StationSession(station, this.lines, config, this.context),
    );
    const channels = this.sessions.flatMap((session) => session.channels);
    this.arbiters = this.lines.map((line) => {
      const onLine = channels.filter((channel) => channel.line === line);
      return new LineArbiter(line, onLine, config, this.context);
    });
  }

  protected onOpened(line: MasterLine): void {
    for (const session of this.sessions)
      for (const channel of session.channels) if (channel.line === line) session.onOpened(channel);
  }

  protected onClosed(line: MasterLine, failure: LinkFailure): void {
    for (const channel of this.arbiterOf(line)?.channels ?? []) channel.abort(failure);
  }

  protected onFrame(line: MasterLine, item: ValidFrame | DamagedFrame): void {
    this.arbiterOf(line)?.handleFrame(item);
  }

  protected onSubmit(submission: Submission): void {
    const { id, station, request } = submission;
    const session = this.sessions.find((each) => each.station.code === station);
    if (session && canSend(request, this.config)) session.submit(submission);
    else this.context.reportDelivery(id, 'unsupported');
  }

  protected onWithdraw(id: string): void {
    for (const { submissions } of this.sessions) submissions.drop('withdrawn', (each) => each.id === id);
  }

  protected advance(): number {
    let deadline = Infinity;
    for (const arbiter of this.arbiters) arbiter.expire();
    for (const session of this.sessions) session.swapIfDue();
    for (const arbiter of this.arbiters) deadline = Math.min(deadline, arbiter.dispatch());
    for (const { submissions } of this.sessions) deadline = Math.min(deadline, submissions.deadline);
    return deadline;
  }

  private arbiterOf(line: MasterLine): LineArbiter | undefined {
    return this.arbiters[this.lines.indexOf(line)];
  }
}
