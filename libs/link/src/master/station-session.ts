import type { LinkFailure } from '@gwanje/contract';
import { frameCapacity, hexByte, MESSAGES, type StationReply } from '@gwanje/protocol';
import { translate } from '@gwanje/texts';
import type { LinkConfig, LinkStation, Submission } from '../driver';
import type { DriverContext } from './driver-context';
import type { Exchange, LinkRequest } from './exchange';
import { healthCheckDueMs, healthCheckRequest } from './health-check';
import { eisIsCutOff, ldtsStatusIn } from './ldts-status';
import { LineFailover } from './line-failover';
import { LinkStateMachine } from './link-states';
import type { MasterLine } from './master-line';
import { PollSchedule } from './poll-schedule';
import { type ChannelOwner, StationChannel } from './station-channel';
import { StationPicture } from './station-picture';
import { SubmissionQueue } from './submission-queue';

const isForLdts = ({ request }: Submission): boolean =>
  request.type === 'changeover' || request.type === 'reset';

/** The conversation with one station, over whichever of its lines serves it. */
export class StationSession implements ChannelOwner {
  readonly channels: StationChannel[];
  readonly submissions: SubmissionQueue;
  private readonly failover: LineFailover;
  private readonly picture: StationPicture;
  private readonly schedule: PollSchedule;
  private readonly eisLine = new LinkStateMachine('eisLine');
  private submissionWentLast = false;
  /** Submitted base scans, with the number of ranges that each still waits for. */
  private requestedScans: { id: string; rangesLeft: number }[] = [];

  constructor(
    readonly station: LinkStation,
    lines: readonly MasterLine[],
    private readonly config: LinkConfig,
    private readonly context: DriverContext,
  ) {
    this.channels = lines.map((line) => new StationChannel(this, station, line, config, context));
    this.submissions = new SubmissionQueue(context);
    this.failover = new LineFailover(station.code, lines, context);
    this.picture = new StationPicture(station, this.failover, context);
    this.schedule = new PollSchedule(config, station);
  }

  onOpened(channel: StationChannel): void {
    if (!channel.recovering) this.failover.markUntried(channel.line.name);
  }

  submit(submission: Submission): void {
    const reachable = this.failover.live || (this.eisLine.state === 'cutOff' && isForLdts(submission));
    if (reachable) this.submissions.add(submission);
    else this.context.reportDelivery(submission.id, 'stationDown');
  }

  /** Drops expired submissions, and swaps lines if that is due. A message always stays on the line that it began on. */
  swapIfDue(): void {
    this.submissions.expire();
    if (!this.failover.swapDue) return;
    const busy = this.channels.some((each) => (this.isActive(each) ? each.exchange : each.isRetransmitting));
    if (busy) return;
    this.failover.swap();
    const alreadyInitialised = this.config.profile === 'concentrator' && this.failover.active === 'standby';
    this.restart(alreadyInitialised && this.failover.live ? 'baseScan' : 'initialPoll');
  }

  nextDueMs(channel: StationChannel): number {
    const active = this.isActive(channel);
    return active && !channel.recovering
      ? this.schedule.dueMs
      : healthCheckDueMs(channel, this.config, !active);
  }

  hasSubmissionFor(channel: StationChannel): boolean {
    return (
      this.submissions.hasPending && this.isActive(channel) && !channel.recovering && !this.schedule.starting
    );
  }

  nextRequest(channel: StationChannel): LinkRequest | undefined {
    const active = this.isActive(channel);
    if (!active || channel.recovering) return healthCheckRequest(channel, this.config, !active);
    // Submissions and the link's own requests take turns, so neither can starve the other.
    const ownTurn = this.submissionWentLast && this.schedule.dueMs <= this.context.now.monotonicMs;
    const submission = this.hasSubmissionFor(channel) && !ownTurn ? this.submissions.dequeue() : undefined;
    if (submission) return this.prepareSubmission(submission);
    this.submissionWentLast = false;
    if (this.schedule.opening) channel.seq = 0;
    return { purpose: 'work', request: this.schedule.nextRequest(this.context.now) };
  }

  onReply(
    channel: StationChannel,
    { linkRequest, sends }: Exchange,
    reply: StationReply | undefined,
    bytes: Uint8Array,
  ): void {
    const { schedule, picture, failover, context } = this;
    const { purpose, request, submissionId } = linkRequest;
    const lineName = channel.line.name;
    const current = purpose === 'work';
    failover.markUp(lineName);
    if (sends > 1) failover.restartProbation(lineName);
    if (submissionId !== undefined) this.context.reportDelivery(submissionId, 'acknowledged');
    if (purpose === 'check' && !this.isActive(channel)) failover.reportInService(lineName);

    if (reply) this.handleData(channel, reply, bytes, current);
    if (current && reply?.type === 'scan') this.handleScan(reply);
    // A station may forget changes once it has sent them, whether or not they arrived.
    const mayHaveCarriedChanges = request.type !== 'baseScan' && request.type !== 'initialPoll';
    if (current ? !reply || (sends > 1 && mayHaveCarriedChanges) : reply?.type === 'update')
      this.onMissedChanges();

    const full =
      reply?.type === 'update' &&
      reply.changes.length >= frameCapacity(this.config, channel.line.baud).changes;
    if (current && schedule.handleReply(request, reply, full, context.now.monotonicMs)) {
      failover.reportInService(lineName);
      picture.reconcile(this.eisLine.state === 'working');
    }
    const status = reply && ldtsStatusIn(reply, this.config.profile);
    if (status !== undefined) this.handleLdtsStatus(status);
    if (request.type === 'changeover') this.restart('initialPoll');
  }

  onFailure(channel: StationChannel, exchange: Exchange | undefined, failure: LinkFailure): void {
    const { purpose, request, submissionId } = exchange?.linkRequest ?? {};
    if (exchange && submissionId !== undefined)
      this.context.reportDelivery(submissionId, exchange.naks === exchange.sends ? 'rejected' : 'unanswered');
    const active = this.isActive(channel);
    if (active) this.restart('initialPoll');
    // The station may have received that poll, and sent its changes on a line that works in one direction only.
    else if (purpose === 'probe' && request?.type === 'poll') this.onMissedChanges();

    this.failover.markDown(channel.line.name, failure);
    this.swapIfDue();
    this.failover.loseIfCutOff();
    if (!active || this.failover.live) return;
    this.eisLine.fire('ldtsLost');
    this.submissions.drop('stationDown');
  }

  onMissedChanges(): void {
    this.schedule.rescan();
  }

  private isActive({ line }: StationChannel): boolean {
    return line.name === this.failover.active;
  }

  private restart(from: 'initialPoll' | 'baseScan'): void {
    this.picture.reconcile();
    this.schedule.restart(from);
    for (const { id } of this.requestedScans.splice(0)) this.context.reportDelivery(id, 'unanswered');
  }

  private prepareSubmission({ id, request, guards = [] }: Submission): LinkRequest | undefined {
    if (!guards.every((guard) => this.picture.satisfies(guard)))
      return void this.context.reportDelivery(id, 'stateChanged');
    this.submissionWentLast = true;
    if (request.type === 'readBaseScan') {
      this.context.reportDelivery(id, 'sent');
      this.requestedScans.push({ id, rangesLeft: this.schedule.ranges.length });
      return void this.schedule.rescan();
    }
    const message = request.type === 'setClock' ? this.schedule.clockRequest(this.context.now) : request;
    return { purpose: 'work', request: message, submissionId: id };
  }

  /** Reports a reply's changes, events or train numbers. Changes that are not `current` are only backlog. */
  private handleData(
    channel: StationChannel,
    reply: StationReply,
    bytes: Uint8Array,
    current: boolean,
  ): void {
    const { picture, context } = this;
    const station = this.station.code;
    const { code, profiles } = MESSAGES[reply.type];
    if (!profiles.includes(this.config.profile)) {
      const text = translate('anomaly.notInProfile', { code: hexByte(code) });
      return channel.reportWrongPayload('unexpectedType', text, bytes);
    }
    if (reply.type === 'trains') context.reportTrains(station, reply.trains);
    if (reply.type === 'events')
      for (const { number, arg1, arg2 } of reply.events)
        context.report({ type: 'event', station, bytes: [number, arg1, arg2], standard: true });
    if (reply.type !== 'update') return;

    const unknown = reply.changes.find(({ id }) => !picture.has(id));
    const text = unknown && translate('anomaly.unknownElement', { id: unknown.id });
    if (text) channel.reportWrongPayload('unknownElement', text, bytes);
    const changes = unknown ? reply.changes.filter(({ id }) => picture.has(id)) : reply.changes;
    if (current) picture.addChanges(changes);
    else picture.reportBacklog(changes);
  }

  private handleScan(scan: Extract<StationReply, { type: 'scan' }>): void {
    this.picture.addScan(scan);
    this.requestedScans = this.requestedScans.filter((asked) => {
      if (--asked.rangesLeft === 0) this.context.reportDelivery(asked.id, 'acknowledged');
      return asked.rangesLeft > 0;
    });
  }

  private handleLdtsStatus(raw: number): void {
    this.context.report({ type: 'ldts', station: this.station.code, raw });
    if (eisIsCutOff(raw)) {
      this.eisLine.fire('reportedFailed');
      this.picture.reconcile();
      this.failover.markLost({ cause: 'eisLineFailed' });
      this.submissions.drop('stationDown', (submission) => !isForLdts(submission));
    } else if (this.eisLine.fire('reportedWorking') && !this.schedule.starting) {
      this.restart('baseScan');
    }
  }
}
