import type { LinkFailure } from '@gwanje/contract';
import {
  crcVariantOf,
  decodeMessage,
  hexByte,
  type StateChange,
  type StationReply,
  wireTimeMs,
} from '@gwanje/protocol';
import { type Text, translate } from '@gwanje/texts';
import type { LinkConfig, LinkStation, Submission } from '../driver';
import { BaseDriver } from './base-driver';
import type { AnomalyKind } from './driver-context';
import { damageFailure, LineFailover } from './line-failover';
import { type DamagedFrame, type MasterLine, RESET_AFTER_MS, type ValidFrame } from './master-line';

/** The longest period that the standard allows (3.3.1 3). */
const SLOWEST_PUSH_MS = 1000;
const MAX_MISSED_PUSHES = 3;

/** What has been received on one line. */
interface LineFeed {
  line: MasterLine;
  states: Uint8Array;
  /** The indexes of `states` that have been pushed since the picture was last complete. */
  fresh: Set<number>;
  pictureDeadlineMs: number;
  openedAtMs: number;
  failure: LinkFailure;
}

/** A `monitor` link, on which the station pushes its base scans and we never send a byte (3.5.2 6). */
export class MonitorDriver extends BaseDriver {
  private readonly station: LinkStation;
  private readonly failover: LineFailover;
  private readonly feeds = new Map<MasterLine, LineFeed>();
  private readonly indexById: Map<number, number>;
  private reported = new Uint8Array(0);

  constructor(config: LinkConfig) {
    super(config);
    this.station = config.stations[0] ?? { code: config.name, elementIds: [] };
    const { code, elementIds } = this.station;
    this.indexById = new Map(elementIds.map((id, index) => [id, index]));
    this.failover = new LineFailover(code, this.lines, this.context);
  }

  protected onOpened(line: MasterLine): void {
    const openedAtMs = this.context.now.monotonicMs;
    const states = new Uint8Array(this.indexById.size);
    const pictureDeadlineMs = openedAtMs + this.pictureTimeoutMs(line);
    const failure = { cause: 'silent' } as const;
    this.feeds.set(line, { line, states, fresh: new Set(), pictureDeadlineMs, openedAtMs, failure });
  }

  protected onClosed(line: MasterLine, failure: LinkFailure): void {
    this.feeds.delete(line);
    this.fail(line, failure);
  }

  protected onFrame(line: MasterLine, item: ValidFrame | DamagedFrame): void {
    const feed = this.feeds.get(line);
    if (!feed) return;
    if (item.kind === 'damaged') {
      const fitsCrc = item.fault === 'crc' ? crcVariantOf(item.bytes) : undefined;
      if (fitsCrc || feed.failure.cause === 'silent') feed.failure = damageFailure(fitsCrc);
      return this.failover.restartProbation(line.name);
    }
    const decoded = decodeMessage(item.frame, this.config);
    if (!decoded.ok) return this.reportWrongPayload(feed, 'wrongPayload', decoded.problem.text, item);
    const { message } = decoded;
    if (message.type === 'scan') return this.handleScan(feed, message, item);
    if (message.type !== 'trains' && message.type !== 'makerEvent') {
      const text = translate('anomaly.notInProfile', { code: hexByte(item.frame.code) });
      return this.reportWrongPayload(feed, 'unexpectedType', text, item);
    }
    if (line.name !== this.failover.active) return;
    const station = this.station.code;
    if (message.type === 'trains') this.context.reportTrains(station, message.trains);
    else this.context.report({ type: 'event', station, bytes: [...message.data], standard: false });
  }

  protected onSubmit({ id }: Submission): void {
    this.context.reportDelivery(id, 'unsupported');
  }

  protected onWithdraw(): void {}

  protected advance(): number {
    const nowMs = this.context.now.monotonicMs;
    let deadline = Infinity;
    for (const feed of this.feeds.values()) {
      const { line } = feed;
      if (nowMs >= feed.pictureDeadlineMs) {
        line.counters.timeouts++;
        this.fail(line, feed.failure);
        this.awaitNextPicture(feed);
      }
      const resetAtMs = Math.max(feed.openedAtMs, line.receivedAtMs) + RESET_AFTER_MS;
      if (line.state === 'open' && nowMs >= resetAtMs) line.reset();
      deadline = Math.min(deadline, feed.pictureDeadlineMs, line.state === 'open' ? resetAtMs : Infinity);
    }
    return deadline;
  }

  private pictureTimeoutMs({ baud }: MasterLine): number {
    const ids = this.station.elementIds;
    const pictureMs = wireTimeMs((ids.at(-1) ?? 0) - (ids[0] ?? 0), baud);
    return (MAX_MISSED_PUSHES + 0.5) * Math.max(this.config.pollMs, SLOWEST_PUSH_MS, pictureMs);
  }

  private awaitNextPicture(feed: LineFeed): void {
    feed.fresh.clear();
    feed.pictureDeadlineMs = this.context.now.monotonicMs + this.pictureTimeoutMs(feed.line);
    feed.failure = { cause: 'silent' };
  }

  private handleScan(
    feed: LineFeed,
    { first, states }: Extract<StationReply, { type: 'scan' }>,
    item: ValidFrame,
  ): void {
    const { failover } = this;
    const { name } = feed.line;
    let known = false;
    for (const [offset, raw] of states.entries()) {
      const index = this.indexById.get(first + offset);
      if (index === undefined) continue;
      known = true;
      feed.states[index] = raw;
      feed.fresh.add(index);
    }
    if (!known) {
      const text = translate('anomaly.unknownElement', { id: first });
      return this.reportWrongPayload(feed, 'wrongRange', text, item);
    }
    const complete = feed.fresh.size === this.indexById.size;
    if (complete) {
      this.awaitNextPicture(feed);
      failover.markUp(name);
      if (name !== failover.active && failover.swapDue) failover.swap();
      failover.reportInService(name);
    }
    if (name !== failover.active) return;
    if (failover.live) return this.reportChanges(feed);
    if (!complete) return void (feed.failure = { cause: 'wrongReplies' });
    this.reported = feed.states.slice();
    failover.markLive(this.station.elementIds.map((id, index) => [id, feed.states[index] ?? 0]));
  }

  private reportChanges({ states }: LineFeed): void {
    const changes: StateChange[] = [];
    this.station.elementIds.forEach((id, index) => {
      if (states[index] !== this.reported[index]) changes.push({ id, raw: states[index] ?? 0 });
    });
    this.reported.set(states);
    this.context.reportChanges(this.station.code, changes, 'update');
  }

  private fail(line: MasterLine, failure: LinkFailure): void {
    const { failover } = this;
    failover.markDown(line.name, failure);
    const otherFeed = [...this.feeds.values()].find((feed) => feed.line.name === failover.idle);
    // When the station itself stops, the other line is about to time out too, so there is no point in swapping.
    const otherIsFresh =
      otherFeed &&
      otherFeed.pictureDeadlineMs - this.context.now.monotonicMs > this.pictureTimeoutMs(otherFeed.line) / 2;
    if (otherIsFresh && line.name === failover.active && failover.swapDue) failover.swap();
    failover.loseIfCutOff();
  }

  private reportWrongPayload(feed: LineFeed, kind: AnomalyKind, text: Text, { bytes }: ValidFrame): void {
    feed.line.counters.wrongPayloads++;
    feed.failure = { cause: 'wrongReplies' };
    this.context.reportAnomaly(this.station.code, kind, text, bytes);
  }
}
