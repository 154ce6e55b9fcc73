import type { Text } from '@gwanje/texts';
import {
  crcVariantOf,
  decodeMessage,
  toHex,
  wireTimeMs,
  type StateChange,
  type StationReply,
} from '@gwanje/protocol';
import type { LinkConfig, LinkStation, Submission } from '../driver';
import type { AnomalyCode, FailureCause } from '../reports';
import { BaseDriver } from './base-driver';
import { ODDITIES } from './oddities';
import { LineFailover } from './line-failover';
import type { DamagedFrame, ValidFrame, MasterLine } from './master-line';

/** The longest period that the standard allows (3.3.1 3). */
const SLOWEST_PUSH_MS = 1000;
const MAX_MISSED_PUSHES = 3;
/** A silent line is reset after this long. With no writes, nothing else would reveal that its far end has gone. */
const RESET_AFTER_MS = 8000;

/** What has been received on one line. */
interface LineFeed {
  line: MasterLine;
  states: Uint8Array;
  /** The indexes of `states` that have been pushed since the picture was last complete. */
  fresh: Set<number>;
  pictureDeadlineMs: number;
  openedAtMs: number;
  failure: FailureCause;
}

/** A `monitor` link, on which the station pushes its base scans and we never send a byte (3.5.2 6). */
export class MonitorDriver extends BaseDriver {
  private readonly station: LinkStation;
  private readonly failover: LineFailover;
  private readonly feeds: Map<MasterLine, LineFeed>;
  private readonly indexById: Map<number, number>;
  private reported = new Uint8Array(0);

  constructor(config: LinkConfig) {
    super(config);
    this.station = config.stations[0] ?? { code: config.name, elementIds: [] };
    const { code, elementIds } = this.station;
    this.indexById = new Map(elementIds.map((id, place) => [id, place]));
    this.failover = new LineFailover(code, this.lines, this.out);
    this.feeds = new Map();
  }

  protected onOpened(line: MasterLine): void {
    const openedAtMs = this.out.now.monoMs;
    const states = new Uint8Array(this.indexById.size);
    const wholeByMs = openedAtMs + this.pictureTimeoutMs(line);
    this.feeds.set(line, {
      line,
      states,
      fresh: new Set(),
      pictureDeadlineMs: wholeByMs,
      openedAtMs,
      failure: { type: 'silent' },
    });
  }

  protected onClosed(line: MasterLine, cause: FailureCause): void {
    this.feeds.delete(line);
    this.fail(line, cause);
  }

  protected onFrame(line: MasterLine, item: ValidFrame | DamagedFrame): void {
    const feed = this.feeds.get(line);
    if (!feed) return;
    if (item.kind === 'damaged') {
      const fitsCrc = item.fault === 'crc' ? crcVariantOf(item.bytes) : undefined;
      if (fitsCrc || feed.failure.type === 'silent') feed.failure = { type: 'damaged', fitsCrc };
      return this.failover.restartProbation(line.name);
    }
    const decoded = decodeMessage(item.frame, this.config);
    if (!decoded.ok) return this.reportWrongPayload(feed, 'wrongPayload', decoded.problem.text, item);
    const { message } = decoded;
    if (message.type === 'scan') return this.handleScan(feed, message, item);
    if (message.type !== 'trains' && message.type !== 'makerEvent')
      return this.reportWrongPayload(feed, 'unexpectedType', ODDITIES.notInProfile(item.frame.code), item);
    if (line.name !== this.failover.active) return;
    const { code } = this.station;
    this.out.report(
      code,
      message.type === 'trains' ? message : { type: 'makerEvent', hex: toHex(message.data) },
    );
  }

  protected onSubmit({ id, station }: Submission): void {
    this.out.report(station, { type: 'delivery', id, status: 'dropped', reason: 'unsupported' });
  }

  protected onWithdraw(): void {}

  protected advance(): number {
    const nowMs = this.out.now.monoMs;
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
    feed.pictureDeadlineMs = this.out.now.monoMs + this.pictureTimeoutMs(feed.line);
    feed.failure = { type: 'silent' };
  }

  private handleScan(
    feed: LineFeed,
    { first, states }: Extract<StationReply, { type: 'scan' }>,
    item: ValidFrame,
  ): void {
    const { failover } = this;
    const { name } = feed.line;
    let known = false;
    for (const [index, raw] of states.entries()) {
      const place = this.indexById.get(first + index);
      if (place === undefined) continue;
      known = true;
      feed.states[place] = raw;
      feed.fresh.add(place);
    }
    if (!known) return this.reportWrongPayload(feed, 'wrongRange', ODDITIES.unknownElement(first), item);
    const whole = feed.fresh.size === this.indexById.size;
    if (whole) {
      this.awaitNextPicture(feed);
      failover.markUp(name);
      if (name !== failover.active && failover.swapDue) failover.swap();
      failover.reportInService(name);
    }
    if (name !== failover.active) return;
    if (failover.live) return this.reportChanges(feed);
    if (!whole) return void (feed.failure = { type: 'wrongReplies' });
    this.reported = feed.states.slice();
    failover.markLive(this.reported);
  }

  private reportChanges({ states }: LineFeed): void {
    const changes: StateChange[] = [];
    this.station.elementIds.forEach((id, place) => {
      if (states[place] !== this.reported[place]) changes.push({ id, raw: states[place] ?? 0 });
    });
    this.reported.set(states);
    if (changes.length > 0)
      this.out.report(this.station.code, { type: 'changes', source: 'update', changes });
  }

  private fail(line: MasterLine, cause: FailureCause): void {
    const { failover } = this;
    failover.markDown(line.name, cause);
    const otherFeed = [...this.feeds.values()].find((feed) => feed.line.name === failover.idle);
    // When the station itself stops, the other line is about to time out too, so there is no point in swapping.
    const otherIsFresh =
      otherFeed &&
      otherFeed.pictureDeadlineMs - this.out.now.monoMs > this.pictureTimeoutMs(otherFeed.line) / 2;
    if (otherIsFresh && line.name === failover.active && failover.swapDue) failover.swap();
    failover.loseIfCutOff();
  }

  private reportWrongPayload(feed: LineFeed, code: AnomalyCode, text: Text, { bytes }: ValidFrame): void {
    feed.line.counters.wrongPayloads++;
    feed.failure = { type: 'wrongReplies' };
    this.out.reportAnomaly(this.station.code, feed.line.name, code, text, bytes);
  }
}
