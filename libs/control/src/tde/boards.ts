import type {
  Board,
  BoardTrain,
  Explanation,
  Fact,
  Instant,
  Notice,
  TdeOverview,
  TdeRequest,
} from '@gwanje/contract';
import { MESSAGES, type TdeType } from '@gwanje/protocol';
import { linkDown } from '../commands/rules';
import { explain, noSuchStation } from '../commands/target';
import type { FactLog } from '../fact-log';
import type { Outbox } from '../outbox';
import type { Plant } from '../plant';
import { type Codes, onWire } from './codes';
import type { Departure, Departures } from './departures';

const REFRESH_MS = 10_000;

type Content = Pick<Board, 'station' | 'platform' | 'type' | 'current' | 'next'>;

const idOf = (station: string, platform: number): string => `${station}/${platform}`;
const same = (a: BoardTrain | null, b: BoardTrain | null): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Keeps each platform's passenger display up to date with message 0x80, unless a supervisor has taken it over. */
export class Boards {
  private readonly boards: ReadonlyMap<string, Board>;
  /** The train that each automatic board last had first. */
  private readonly firsts = new Map<string, Pick<Departure, 'id' | 'stage'>>();
  private readonly latestSend = new Map<string, object>();
  private readonly touched = new Set<string>();
  private refreshMs = -Infinity;

  constructor(
    private readonly plant: Plant,
    private readonly log: FactLog,
    private readonly outbox: Outbox,
    private readonly departures: Departures,
    private readonly codes: Codes,
  ) {
    this.boards = plant.ledger.of('board');
  }

  resume(now: Instant): void {
    for (const board of [...this.boards.values()]) {
      if (this.dtsNoOf(board.station) === undefined)
        this.log.add({ type: 'board', board, ended: true }, now.wallMs);
    }
  }

  observe(fact: Fact, now: Instant): void {
    if (fact.type === 'call') this.touched.add(fact.station);
    else if (fact.type === 'train' && fact.train.run) this.touched.add(fact.train.station);
    else if (fact.type === 'amendment' || fact.type === 'timetable') this.refreshMs = -Infinity;
    else if (fact.type === 'link' && fact.live) this.bringUpToDate(fact.station, now);
  }

  settle(now: Instant): void {
    if (now.monotonicMs >= this.refreshMs) {
      this.refreshMs = now.monotonicMs + REFRESH_MS;
      for (const station of this.departures.stations(now)) this.touched.add(station);
      for (const { station } of this.boards.values()) this.touched.add(station);
    }
    for (const station of this.touched) this.update(station, now);
    this.touched.clear();
  }

  overview(): TdeOverview {
    return { items: [...this.boards.values()], ...this.codes.overview() };
  }

  request(
    station: string,
    { type, platform, ...given }: TdeRequest,
    user: string,
    now: Instant,
  ): Board | Explanation {
    const [current, next] = [
      this.codes.given(given.current),
      given.next ? this.codes.given(given.next) : null,
    ];
    if ('code' in current) return current;
    if (next && 'code' in next) return next;
    const refusal = this.refusalAt(station);
    if (refusal) return refusal;
    const content = { station, platform, type, current, next };
    if (type !== 'announce') return this.show(content, user, now, user);
    this.outbox.send(station, this.noticeOf(content), now, { user });
    return this.boardOf(content, user, now);
  }

  handBack(station: string, platform: number, user: string, now: Instant): Explanation | undefined {
    const board = this.boards.get(idOf(station, platform));
    if (!board)
      return explain(
        'no-such-board',
        `${station} has no board ${platform}`,
        `${station}에 ${platform}번 안내기가 없습니다`,
      );
    this.showFresh(board, now, user);
    return undefined;
  }

  /** Whatever was announced while the link was down is not said late. */
  private bringUpToDate(station: string, now: Instant): void {
    for (const board of [...this.boards.values()].filter((each) => each.station === station)) {
      if (board.overriddenBy === null) this.showFresh(board, now);
      else this.show({ ...board, type: 'display' }, board.overriddenBy, now);
    }
    this.touched.add(station);
  }

  private showFresh({ id, station, platform }: Board, now: Instant, user?: string): void {
    this.departures.stations(now);
    const [first, second] = this.departures.at(station, now).get(platform) ?? [];
    if (first) this.firsts.set(id, first);
    else this.firsts.delete(id);
    this.show(
      { station, platform, type: 'display', current: first?.shown ?? null, next: second?.shown ?? null },
      null,
      now,
      user,
    );
  }

  private update(station: string, now: Instant): void {
    if (this.refusalAt(station)) return;
    const due = this.departures.at(station, now);
    const shown = [...this.boards.values()]
      .filter((board) => board.station === station)
      .map(({ platform }) => platform);
    for (const platform of new Set([...due.keys(), ...shown])) {
      const id = idOf(station, platform);
      const [board, was] = [this.boards.get(id), this.firsts.get(id)];
      if (board && board.overriddenBy !== null) continue;
      const [first, second] = due.get(platform) ?? [];
      const [current, next] = [first?.shown ?? null, second?.shown ?? null];
      if (board && was?.stage === 'arrive' && was.id !== first?.id)
        this.show({ ...board, type: 'depart' }, null, now);

      let type: TdeType | undefined;
      if (first && first.stage !== 'expected' && (first.id !== was?.id || first.stage !== was.stage))
        type = first.stage;
      else if (first?.id !== was?.id || next?.number !== board?.next?.number) type = 'display';
      else if (board && (!same(current, board.current) || !same(next, board.next))) type = 'predict';
      else if (board?.delivery === 'failed' && board.failure?.code !== 'rejected') type = 'display';
      if (first) this.firsts.set(id, first);
      else this.firsts.delete(id);
      if (type) this.show({ station, platform, type, current, next }, null, now);
    }
  }

  private show(content: Content, overriddenBy: string | null, now: Instant, user?: string): Board {
    const board = this.boardOf(content, overriddenBy, now);
    this.log.add({ type: 'board', board, user }, now.wallMs);
    this.latestSend.set(board.id, board);
    this.outbox.send(board.station, this.noticeOf(board), now, {
      onEnd: (failure, then) => {
        if (this.latestSend.get(board.id) !== board) return;
        this.log.add(
          {
            type: 'board',
            board: { ...board, delivery: failure ? 'failed' : 'acknowledged', failure: failure ?? null },
          },
          then.wallMs,
        );
      },
    });
    return board;
  }

  private boardOf(
    { station, platform, type, current, next }: Content,
    overriddenBy: string | null,
    now: Instant,
  ): Board {
    const at = this.plant.timeOf(now);
    return {
      id: idOf(station, platform),
      station,
      platform,
      overriddenBy,
      type,
      current,
      next,
      at,
      delivery: 'waiting',
      failure: null,
    };
  }

  private noticeOf({ station, platform, type, current, next }: Content): Notice {
    const dtsNo = this.dtsNoOf(station) ?? 0;
    return {
      type: 'tde',
      tde: { dtsNo, type, platform, current: onWire(current), next: next ? onWire(next) : undefined },
    };
  }

  private dtsNoOf(station: string): number | undefined {
    return this.plant.topology.station(station)?.dtsNo;
  }

  private refusalAt(station: string): Explanation | undefined {
    const [link, state] = [this.plant.linkOf(station), this.plant.station(station)];
    if (!state) return noSuchStation(station);
    if (this.dtsNoOf(station) === undefined) {
      return explain(
        'no-dts-number',
        `${station} has no dtsNo in the territory file`,
        `${station}에 dtsNo(현장역번호)가 설정되어 있지 않습니다`,
      );
    }
    if (link && !MESSAGES.tde.profiles.includes(link.profile)) {
      return explain(
        'profile',
        `Passenger displays cannot be reached over ${link.profile} links`,
        `${link.profile} 회선으로는 전송할 수 없습니다`,
      );
    }
    return state.status.live ? undefined : linkDown(state.status.cause);
  }
}
