import { frameCapacity, type Reply } from '@gwanje/protocol';
import type { LinkConfig, LinkStation, Submission } from '../driver';
import type { FailureCause } from '../reports';
import { Agenda } from './agenda';
import { Channel, type ChannelOwner } from './channel';
import type { Errand, Exchange } from './exchange';
import { watchDueMs, watchErrand } from './line-watch';
import type { Outlet } from './outlet';
import { Picture } from './picture';
import { eisIsCutOff, ldtsStatusIn, passOnData } from './replies';
import { Standing } from './standing';
import { Submissions } from './submissions';
import type { Wire } from './wire';

const isForLdts = ({ request }: Submission): boolean =>
  request.type === 'changeover' || request.type === 'reset';

/** The conversation with one station, over whichever of its lines serves it. */
export class Session implements ChannelOwner {
  readonly channels: Channel[];
  readonly submissions: Submissions;
  private readonly standing: Standing;
  private readonly picture: Picture;
  private readonly agenda: Agenda;
  private ldts: 'unheard' | 'sound' | 'cutOffFromEis' = 'unheard';
  private submissionWentLast = false;
  /** Submitted base scans, with the number of ranges that each still waits for. */
  private scansAsked: { id: string; rangesLeft: number }[] = [];

  constructor(
    readonly station: LinkStation,
    wires: readonly Wire[],
    private readonly config: LinkConfig,
    private readonly out: Outlet,
  ) {
    this.channels = wires.map((wire) => new Channel(this, station, wire, config, out));
    this.submissions = new Submissions(station.code, out);
    const lines = wires.map(({ name }) => name);
    this.standing = new Standing(station.code, lines, out);
    this.picture = new Picture(station, this.standing, out);
    this.agenda = new Agenda(config, station);
  }

  opened(channel: Channel): void {
    if (!channel.recovering) this.standing.untried(channel.wire.name);
  }

  submit(submission: Submission): void {
    const reachable = this.standing.live || (this.ldts === 'cutOffFromEis' && isForLdts(submission));
    if (reachable) this.submissions.add(submission);
    else this.submissions.tell(submission.id, { status: 'dropped', reason: 'stationDown' });
  }

  /** Swaps lines if that is due. Never in mid-exchange: a message stays on the line that it began on. */
  review(): void {
    this.submissions.expire();
    if (!this.standing.swapDue) return;
    if (this.channels.some((channel) => (this.isActive(channel) ? channel.exchange : channel.inDoubt)))
      return;
    this.standing.swap();
    const standsReady = this.config.profile === 'concentrator' && this.standing.active === 'standby';
    this.restart(standsReady && this.standing.live ? 'baseScan' : 'initialPoll');
  }

  dueOn(channel: Channel): number {
    const active = this.isActive(channel);
    return active && !channel.recovering ? this.agenda.dueMs : watchDueMs(channel, this.config, !active);
  }

  hasSubmissionFor(channel: Channel): boolean {
    return this.submissions.waiting && this.isActive(channel) && !channel.recovering && !this.agenda.starting;
  }

  errandFor(channel: Channel): Errand | undefined {
    const active = this.isActive(channel);
    if (!active || channel.recovering) return watchErrand(channel, this.config, !active);
    // Submissions and the link's own requests take turns, so neither can starve the other.
    const ownTurn = this.submissionWentLast && this.agenda.dueMs <= this.out.now.monoMs;
    const submission = this.hasSubmissionFor(channel) && !ownTurn ? this.submissions.take() : undefined;
    if (submission) return this.errandOf(submission, channel);
    this.submissionWentLast = false;
    if (this.agenda.opening) channel.seq = 0;
    return { purpose: 'work', request: this.agenda.next(this.out.now) };
  }

  answered(channel: Channel, { errand, sends }: Exchange, reply: Reply | undefined, bytes: Uint8Array): void {
    const { agenda, picture, standing, out } = this;
    const { purpose, request, submissionId } = errand;
    const line = channel.wire.name;
    const current = purpose === 'work';
    standing.answered(line);
    if (sends > 1) standing.stumbled(line);
    if (submissionId !== undefined) this.submissions.tell(submissionId, { status: 'acknowledged' });
    if (purpose === 'check' && !this.isActive(channel)) standing.proven(line);

    if (reply) passOnData({ reply, bytes, current }, channel, { profile: this.config.profile, picture, out });
    if (current && reply?.type === 'scan') this.takeScan(reply);
    // A station may forget changes once it has sent them, whether or not they arrived.
    const mayHaveCarriedChanges = request.type !== 'baseScan' && request.type !== 'initialPoll';
    if (current ? !reply || (sends > 1 && mayHaveCarriedChanges) : reply?.type === 'update')
      this.missedChanges();

    const full =
      reply?.type === 'update' &&
      reply.changes.length >= frameCapacity(this.config, channel.wire.baud).changes;
    if (current && agenda.answered(request, reply, full, out.now.monoMs)) {
      standing.proven(line);
      picture.reconcile(this.ldts !== 'cutOffFromEis');
    }
    const status = reply && ldtsStatusIn(reply, this.config.profile);
    if (status !== undefined) this.takeLdtsStatus(status);
    if (request.type === 'changeover') this.restart('initialPoll');
  }

  failed(channel: Channel, exchange: Exchange | undefined, cause: FailureCause): void {
    const { purpose, request, submissionId } = exchange?.errand ?? {};
    if (exchange && submissionId !== undefined)
      this.submissions.tell(submissionId, {
        status: exchange.naks === exchange.sends ? 'refused' : 'unanswered',
      });
    const active = this.isActive(channel);
    if (active) this.restart('initialPoll');
    // The station may have heard that poll, and sent its changes into a line that works one way only.
    else if (purpose === 'probe' && request?.type === 'poll') this.missedChanges();

    this.standing.failed(channel.wire.name, cause);
    this.review();
    this.standing.loseIfCutOff();
    if (!active || this.standing.live) return;
    this.ldts = 'unheard';
    this.submissions.drop('stationDown');
  }

  missedChanges(): void {
    this.agenda.rescan();
  }

  private isActive({ wire }: Channel): boolean {
    return wire.name === this.standing.active;
  }

  private restart(from: 'initialPoll' | 'baseScan'): void {
    this.picture.reconcile();
    this.agenda.restart(from);
    for (const { id } of this.scansAsked.splice(0)) this.submissions.tell(id, { status: 'unanswered' });
  }

  private errandOf({ id, request, guards = [] }: Submission, { wire }: Channel): Errand | undefined {
    if (!guards.every((guard) => this.picture.satisfies(guard)))
      return void this.submissions.tell(id, { status: 'dropped', reason: 'guardFailed' });
    this.submissionWentLast = true;
    if (request.type === 'readBaseScan') {
      this.submissions.tell(id, { status: 'sent', line: wire.name });
      this.scansAsked.push({ id, rangesLeft: this.agenda.ranges.length });
      return void this.agenda.rescan();
    }
    const message = request.type === 'setClock' ? this.agenda.clock(this.out.now) : request;
    return { purpose: 'work', request: message, submissionId: id };
  }

  private takeScan(scan: Extract<Reply, { type: 'scan' }>): void {
    this.picture.scan(scan);
    this.scansAsked = this.scansAsked.filter((asked) => {
      if (--asked.rangesLeft === 0) this.submissions.tell(asked.id, { status: 'acknowledged' });
      return asked.rangesLeft > 0;
    });
  }

  private takeLdtsStatus(raw: number): void {
    const wasCutOff = this.ldts === 'cutOffFromEis';
    this.ldts = eisIsCutOff(raw) ? 'cutOffFromEis' : 'sound';
    this.out.report(this.station.code, { type: 'ldtsStatus', raw });
    if (this.ldts === 'cutOffFromEis') {
      this.picture.reconcile();
      this.standing.lose({ type: 'eisLineFailed' });
      this.submissions.drop('stationDown', (submission) => !isForLdts(submission));
    } else if (wasCutOff && !this.agenda.starting) {
      this.restart('baseScan');
    }
  }
}
