import type { Text } from '@gwanje/texts';
import { crcVariantOf, decodeMessage, toHex, wireTimeMs, type Change, type Reply } from '@gwanje/protocol';
import type { LinkConfig, LinkStation, Submission } from '../driver';
import type { AnomalyCode, FailureCause } from '../reports';
import { BaseDriver } from './base-driver';
import { ODDITIES } from './oddities';
import { Standing } from './standing';
import type { Damage, GoodFrame, Wire } from './wire';

/** The longest period that the standard allows (3.3.1 3). */
const SLOWEST_PUSH_MS = 1000;
const PUSHES_MISSED = 3;
/** A line that is never written to learns in no other way that its far end has gone. */
const RESET_AFTER_MS = 8000;

/** What one line has brought. */
interface Feed {
  wire: Wire;
  states: Uint8Array;
  /** The places in `states` that have been pushed since the picture was last whole. */
  fresh: Set<number>;
  wholeByMs: number;
  openedAtMs: number;
  trouble: FailureCause;
}

/** A `monitor` link, on which the station pushes its base scans and we never send a byte (3.5.2 6). */
export class MonitorDriver extends BaseDriver {
  private readonly station: LinkStation;
  private readonly standing: Standing;
  private readonly feeds: Map<Wire, Feed>;
  private readonly places: Map<number, number>;
  private shown = new Uint8Array(0);

  constructor(config: LinkConfig) {
    super(config);
    this.station = config.stations[0] ?? { code: config.name, elementIds: [] };
    const { code, elementIds } = this.station;
    this.places = new Map(elementIds.map((id, place) => [id, place]));
    const lines = this.wires.map(({ name }) => name);
    this.standing = new Standing(code, lines, this.out);
    this.feeds = new Map();
  }

  protected opened(wire: Wire): void {
    const openedAtMs = this.out.now.monoMs;
    const states = new Uint8Array(this.places.size);
    const wholeByMs = openedAtMs + this.patienceMs(wire);
    this.feeds.set(wire, {
      wire,
      states,
      fresh: new Set(),
      wholeByMs,
      openedAtMs,
      trouble: { type: 'silent' },
    });
  }

  protected closed(wire: Wire, cause: FailureCause): void {
    this.feeds.delete(wire);
    this.fail(wire, cause);
  }

  protected heard(wire: Wire, item: GoodFrame | Damage): void {
    const feed = this.feeds.get(wire);
    if (!feed) return;
    if (item.kind === 'damaged') {
      const fitsCrc = item.fault === 'crc' ? crcVariantOf(item.bytes) : undefined;
      if (fitsCrc || feed.trouble.type === 'silent') feed.trouble = { type: 'damaged', fitsCrc };
      return this.standing.stumbled(wire.name);
    }
    const decoded = decodeMessage(item.frame, this.config);
    if (!decoded.ok) return this.odd(feed, 'wrongPayload', decoded.problem.text, item);
    const { message } = decoded;
    if (message.type === 'scan') return this.takeScan(feed, message, item);
    if (message.type !== 'trains' && message.type !== 'makerEvent')
      return this.odd(feed, 'unexpectedType', ODDITIES.notInProfile(item.frame.code), item);
    if (wire.name !== this.standing.active) return;
    const { code } = this.station;
    this.out.report(
      code,
      message.type === 'trains' ? message : { type: 'makerEvent', hex: toHex(message.data) },
    );
  }

  protected accept({ id, station }: Submission): void {
    this.out.report(station, { type: 'delivery', id, status: 'dropped', reason: 'unsupported' });
  }

  protected remove(): void {}

  protected advance(): number {
    const nowMs = this.out.now.monoMs;
    let deadline = Infinity;
    for (const feed of this.feeds.values()) {
      const { wire } = feed;
      if (nowMs >= feed.wholeByMs) {
        wire.counters.timeouts++;
        this.fail(wire, feed.trouble);
        this.awaitNextPicture(feed);
      }
      const resetAtMs = Math.max(feed.openedAtMs, wire.heardAtMs) + RESET_AFTER_MS;
      if (wire.state === 'open' && nowMs >= resetAtMs) wire.reset();
      deadline = Math.min(deadline, feed.wholeByMs, wire.state === 'open' ? resetAtMs : Infinity);
    }
    return deadline;
  }

  private patienceMs({ baud }: Wire): number {
    const ids = this.station.elementIds;
    const pictureMs = wireTimeMs((ids.at(-1) ?? 0) - (ids[0] ?? 0), baud);
    return (PUSHES_MISSED + 0.5) * Math.max(this.config.pollMs, SLOWEST_PUSH_MS, pictureMs);
  }

  private awaitNextPicture(feed: Feed): void {
    feed.fresh.clear();
    feed.wholeByMs = this.out.now.monoMs + this.patienceMs(feed.wire);
    feed.trouble = { type: 'silent' };
  }

  private takeScan(feed: Feed, { first, states }: Extract<Reply, { type: 'scan' }>, item: GoodFrame): void {
    const { standing } = this;
    const line = feed.wire.name;
    let known = false;
    for (const [index, raw] of states.entries()) {
      const place = this.places.get(first + index);
      if (place === undefined) continue;
      known = true;
      feed.states[place] = raw;
      feed.fresh.add(place);
    }
    if (!known) return this.odd(feed, 'wrongRange', ODDITIES.unknownElement(first), item);
    const whole = feed.fresh.size === this.places.size;
    if (whole) {
      this.awaitNextPicture(feed);
      standing.answered(line);
      if (line !== standing.active && standing.swapDue) standing.swap();
      standing.proven(line);
    }
    if (line !== standing.active) return;
    if (standing.live) return this.show(feed);
    if (!whole) return void (feed.trouble = { type: 'wrongReplies' });
    this.shown = feed.states.slice();
    standing.goLive(this.shown);
  }

  private show({ states }: Feed): void {
    const changes: Change[] = [];
    this.station.elementIds.forEach((id, place) => {
      if (states[place] !== this.shown[place]) changes.push({ id, raw: states[place] ?? 0 });
    });
    this.shown.set(states);
    if (changes.length > 0)
      this.out.report(this.station.code, { type: 'changes', source: 'update', changes });
  }

  private fail(wire: Wire, cause: FailureCause): void {
    const { standing } = this;
    standing.failed(wire.name, cause);
    const relief = [...this.feeds.values()].find((feed) => feed.wire.name === standing.idle);
    // When the station itself stops, the other line is about to run out too, and has nothing newer to show.
    const reliefIsFresh = relief && relief.wholeByMs - this.out.now.monoMs > this.patienceMs(relief.wire) / 2;
    if (reliefIsFresh && wire.name === standing.active && standing.swapDue) standing.swap();
    standing.loseIfCutOff();
  }

  private odd(feed: Feed, code: AnomalyCode, text: Text, { bytes }: GoodFrame): void {
    feed.wire.counters.wrongPayloads++;
    feed.trouble = { type: 'wrongReplies' };
    this.out.anomaly(this.station.code, feed.wire.name, code, text, bytes);
  }
}
