import {
  type Board,
  type BoardTrain,
  type Fact,
  type Instant,
  isRefusal,
  type StationNotice,
  type Refusal,
  refuse,
  type TdeOverview,
  type TdeRequest,
} from '@gwanje/contract';
import { MESSAGES, type TdeType } from '@gwanje/protocol';
import { linkDown } from '../commands/command-rules';
import type { FactLog } from '../fact-log';
import type { StationMessageSender } from '../station-message-sender';
import type { RailwayModel } from '../railway-model';
import { type TdeCodes, toTdeTrain } from './tde-codes';
import type { Departure, Departures } from './departures';

const REFRESH_MS = 10_000;

type BoardContent = Pick<Board, 'station' | 'platform' | 'type' | 'current' | 'next'>;

const idOf = (station: string, platform: number): string => `${station}/${platform}`;
const isSameTrain = (a: BoardTrain | null, b: BoardTrain | null): boolean =>
  JSON.stringify(a) === JSON.stringify(b);

/** Keeps each platform's passenger display up to date with message 0x80, unless a supervisor has taken it over. */
export class BoardManager {
  private readonly boards: ReadonlyMap<string, Board>;
  /** The train that each automatic board last showed first. */
  private readonly firstDepartures = new Map<string, Pick<Departure, 'id' | 'stage'>>();
  private readonly latestSend = new Map<string, object>();
  private readonly changedStations = new Set<string>();
  private refreshMs = -Infinity;

  constructor(
    private readonly railway: RailwayModel,
    private readonly log: FactLog,
    private readonly messageSender: StationMessageSender,
    private readonly departures: Departures,
    private readonly codes: TdeCodes,
  ) {
    this.boards = railway.ledger.of('board');
  }

  resume(now: Instant): void {
    for (const board of [...this.boards.values()]) {
      if (this.dtsNoOf(board.station) === undefined)
        this.log.add({ type: 'board', board, ended: true }, now.wallMs);
    }
  }

  observe(fact: Fact, now: Instant): void {
    if (fact.type === 'call') this.changedStations.add(fact.station);
    else if (fact.type === 'train' && fact.train.run) this.changedStations.add(fact.train.station);
    else if (fact.type === 'amendment' || fact.type === 'timetable') this.refreshMs = -Infinity;
    else if (fact.type === 'link' && fact.live) this.resendAll(fact.station, now);
  }

  settle(now: Instant): void {
    if (now.monotonicMs >= this.refreshMs) {
      this.refreshMs = now.monotonicMs + REFRESH_MS;
      for (const station of this.departures.stations(now)) this.changedStations.add(station);
      for (const { station } of this.boards.values()) this.changedStations.add(station);
    }
    for (const station of this.changedStations) this.update(station, now);
    this.changedStations.clear();
  }

  overview(): TdeOverview {
    return { items: [...this.boards.values()], ...this.codes.overview() };
  }

  request(station: string, given: TdeRequest, user: string, now: Instant): Board | Refusal {
    const current = this.codes.fromRequest(given.current);
    const next = given.next ? this.codes.fromRequest(given.next) : null;
    if (isRefusal(current)) return current;
    if (next && isRefusal(next)) return next;
    const refusal = this.checkReachable(station);
    if (refusal) return refusal;
    const content = { station, platform: given.platform, type: given.type, current, next };
    if (given.type !== 'announce') return this.show(content, user, now, user);
    this.messageSender.send(station, this.noticeOf(content), now, { user });
    return this.boardOf(content, user, now);
  }

  handBack(station: string, platform: number, user: string, now: Instant): Refusal | undefined {
    const board = this.boards.get(idOf(station, platform));
    if (!board) return refuse('no-such-board', { station, platform });
    this.showAutomatic(board, now, user);
    return undefined;
  }

  /** Sends a station's boards again when its link returns. Announcements that were missed are not made late. */
  private resendAll(station: string, now: Instant): void {
    for (const board of [...this.boards.values()].filter((each) => each.station === station)) {
      if (board.overriddenBy === null) this.showAutomatic(board, now);
      else this.show({ ...board, type: 'display' }, board.overriddenBy, now);
    }
    this.changedStations.add(station);
  }

  private showAutomatic({ id, station, platform }: Board, now: Instant, user?: string): void {
    this.departures.stations(now);
    const [first, second] = this.departures.departuresAt(station, now).get(platform) ?? [];
    if (first) this.firstDepartures.set(id, first);
    else this.firstDepartures.delete(id);
    const [current, next] = [first?.shown ?? null, second?.shown ?? null];
    this.show({ station, platform, type: 'display', current, next }, null, now, user);
  }

  private update(station: string, now: Instant): void {
    if (this.checkReachable(station)) return;
    const due = this.departures.departuresAt(station, now);
    const shown = [...this.boards.values()]
      .filter((board) => board.station === station)
      .map(({ platform }) => platform);
    for (const platform of new Set([...due.keys(), ...shown])) {
      const id = idOf(station, platform);
      const [board, was] = [this.boards.get(id), this.firstDepartures.get(id)];
      if (board && board.overriddenBy !== null) continue;
      const [first, second] = due.get(platform) ?? [];
      const [current, next] = [first?.shown ?? null, second?.shown ?? null];
      if (board && was?.stage === 'arrive' && was.id !== first?.id)
        this.show({ ...board, type: 'depart' }, null, now);

      let type: TdeType | undefined;
      if (first && first.stage !== 'expected' && (first.id !== was?.id || first.stage !== was.stage))
        type = first.stage;
      else if (first?.id !== was?.id || next?.number !== board?.next?.number) type = 'display';
      else if (board && (!isSameTrain(current, board.current) || !isSameTrain(next, board.next)))
        type = 'predict';
      else if (board?.delivery === 'failed' && board.failure?.code !== 'rejected') type = 'display';
      if (first) this.firstDepartures.set(id, first);
      else this.firstDepartures.delete(id);
      if (type) this.show({ station, platform, type, current, next }, null, now);
    }
  }

  private show(content: BoardContent, overriddenBy: string | null, now: Instant, user?: string): Board {
    const board = this.boardOf(content, overriddenBy, now);
    this.log.add({ type: 'board', board, user }, now.wallMs);
    this.latestSend.set(board.id, board);
    this.messageSender.send(board.station, this.noticeOf(board), now, {
      onEnd: (failure, then) => {
        if (this.latestSend.get(board.id) !== board) return;
        const delivery = failure ? 'failed' : 'acknowledged';
        this.log.add({ type: 'board', board: { ...board, delivery, failure: failure ?? null } }, then.wallMs);
      },
    });
    return board;
  }

  private boardOf(content: BoardContent, overriddenBy: string | null, now: Instant): Board {
    const { station, platform, type, current, next } = content;
    const id = idOf(station, platform);
    const at = this.railway.formatTime(now);
    const unsent = { delivery: 'waiting', failure: null } as const;
    return { id, station, platform, overriddenBy, type, current, next, at, ...unsent };
  }

  private noticeOf({ station, platform, type, current, next }: BoardContent): StationNotice {
    const dtsNo = this.dtsNoOf(station) ?? 0;
    const trains = { current: toTdeTrain(current), next: next ? toTdeTrain(next) : undefined };
    return { type: 'tde', tde: { dtsNo, type, platform, ...trains } };
  }

  private dtsNoOf(station: string): number | undefined {
    return this.railway.topology.station(station)?.dtsNo;
  }

  private checkReachable(station: string): Refusal | undefined {
    const [link, state] = [this.railway.linkOf(station), this.railway.station(station)];
    if (!state) return refuse('no-such-station', { station });
    if (this.dtsNoOf(station) === undefined) return refuse('no-dts-number', { station });
    if (link && !MESSAGES.tde.profiles.includes(link.profile)) {
      return refuse('profile.tde', { profile: link.profile });
    }
    return state.status.live ? undefined : linkDown(state.status.cause);
  }
}
