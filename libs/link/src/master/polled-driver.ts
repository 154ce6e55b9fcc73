import type { LinkConfig, Submission } from '../driver';
import type { FailureCause } from '../reports';
import { BaseDriver } from './base-driver';
import { Session } from './session';
import { unsendable } from './submissions';
import { Turns } from './turns';
import type { Damage, GoodFrame, Wire } from './wire';

/** The master of `ctc-ldts`, `ldts-eis` and `concentrator` links: a session per station, taking turns on each line. */
export class PolledDriver extends BaseDriver {
  private readonly sessions: Session[];
  private readonly lines: Turns[];

  constructor(config: LinkConfig) {
    super(config);
    this.sessions = config.stations.map((station) => new Session(station, this.wires, config, this.out));
    const channels = this.sessions.flatMap((session) => session.channels);
    this.lines = this.wires.map((wire) => {
      const onWire = channels.filter((channel) => channel.wire === wire);
      return new Turns(wire, onWire, config, this.out);
    });
  }

  protected opened(wire: Wire): void {
    for (const session of this.sessions)
      for (const channel of session.channels) if (channel.wire === wire) session.opened(channel);
  }

  protected closed(wire: Wire, cause: FailureCause): void {
    for (const channel of this.turnsOn(wire)?.channels ?? []) channel.end(cause);
  }

  protected heard(wire: Wire, item: GoodFrame | Damage): void {
    this.turnsOn(wire)?.hear(item);
  }

  protected accept(submission: Submission): void {
    const { id, station, request } = submission;
    const session = this.sessions.find((each) => each.station.code === station);
    const reason = unsendable(request, this.config);
    if (session && !reason) session.submit(submission);
    else this.out.report(station, { type: 'delivery', id, status: 'dropped', reason: reason ?? 'invalid' });
  }

  protected remove(id: string): void {
    for (const { submissions } of this.sessions) submissions.drop('withdrawn', (each) => each.id === id);
  }

  protected advance(): number {
    let deadline = Infinity;
    for (const line of this.lines) line.expire();
    for (const session of this.sessions) session.review();
    for (const line of this.lines) deadline = Math.min(deadline, line.dispatch());
    for (const { submissions } of this.sessions) deadline = Math.min(deadline, submissions.deadline);
    return deadline;
  }

  private turnsOn(wire: Wire): Turns | undefined {
    return this.lines[this.wires.indexOf(wire)];
  }
}
