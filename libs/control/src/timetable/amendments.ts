import type { Amendment, Explanation, Instant, TimetableChange } from '@gwanje/contract';
import { addDays, parseDayTime } from '@gwanje/territory';
import { explain, noSuchStation } from '../commands/target';
import type { FactLog } from '../fact-log';
import type { Plant } from '../plant';
import { type Run, runId, trackIdOf } from './run';
import type { Schedule } from './schedule';

const KEPT_DAYS = 2;
const DAY_MS = 86_400_000;

type Of<Action> = Extract<TimetableChange, { action: Action }>;

/** Changes to single trains on single days: cancelled, extra, on another platform, or held. */
export class Amendments {
  constructor(
    private readonly plant: Plant,
    private readonly log: FactLog,
    private readonly schedule: Schedule,
  ) {}

  apply(change: TimetableChange, user: string, now: Instant): { date: string } | { refusal: Explanation } {
    const amendment = change.action === 'extra' ? this.extra(change, now) : this.amended(change, now);
    if ('code' in amendment) return { refusal: amendment };
    const { action, reason } = change;
    const ended = action === 'restore' || undefined;
    this.log.add(
      { type: 'amendment', amendment, ended, action, user, reason: reason || undefined },
      now.wallMs,
    );
    return { date: amendment.date };
  }

  tick(now: Instant): void {
    const amendments = this.plant.ledger.of('amendment');
    if (amendments.size === 0) return;
    const oldest = addDays(this.schedule.today(now), -KEPT_DAYS);
    for (const amendment of amendments.values()) {
      if (amendment.date < oldest)
        this.log.add({ type: 'amendment', amendment, ended: true, action: 'expire' }, now.wallMs);
    }
  }

  private amended(change: Exclude<TimetableChange, Of<'extra'>>, now: Instant): Amendment | Explanation {
    const { number, date } = change;
    const run = date ? this.schedule.run(date, number) : this.schedule.nearest(number, now.wallMs, DAY_MS);
    if (!run) {
      return explain(
        'no-such-run',
        `Train ${number} does not run on ${date ?? 'this day'}`,
        `열차 ${number}은(는) ${date ?? '오늘'} 운행하지 않습니다`,
      );
    }
    const before = this.plant.ledger.of('amendment').get(run.id) ?? {
      id: run.id,
      date: run.date,
      number: run.number,
      cancelled: false,
      calls: [],
    };
    if (change.action === 'restore') return before;
    return change.action === 'cancel' ? { ...before, cancelled: true } : this.withCall(before, run, change);
  }

  private withCall(before: Amendment, run: Run, change: Of<'platform' | 'hold'>): Amendment | Explanation {
    const { call } = change;
    const station = run.calls[call]?.station;
    if (station === undefined) {
      return explain(
        'no-such-call',
        `Train ${run.number} has only ${run.calls.length} calls`,
        `열차 ${run.number}의 정차·통과역은 ${run.calls.length}곳입니다`,
      );
    }
    const fault = change.action === 'platform' ? this.faultIn(station, change.track) : undefined;
    const own = before.calls.find((each) => each.call === call);
    const changed = {
      ...own,
      call,
      station,
      ...(change.action === 'hold' ? { until: change.until } : { track: change.track }),
    };
    return fault ?? { ...before, calls: [...before.calls.filter((each) => each !== own), changed] };
  }

  private extra(
    { number, date: given, class: trainClass, destination, calls }: Of<'extra'>,
    now: Instant,
  ): Amendment | Explanation {
    const date = given ?? this.schedule.today(now);
    if (this.schedule.run(date, number)) {
      return explain(
        'number-in-use',
        `Train ${number} runs on ${date} already`,
        `열차 ${number}은(는) ${date}에 이미 운행합니다`,
      );
    }
    const times = calls.flatMap(({ arrive = '', depart = '' }) =>
      [arrive, depart].flatMap((time) => parseDayTime(time) ?? []),
    );
    if (times.length === 0 || times.some((time, index) => time < (times[index - 1] ?? 0))) {
      return explain(
        'invalid-request',
        'The calls need times, in order; after midnight write 24:15',
        '시각을 순서대로 입력하십시오. 자정 이후는 24:15처럼 씁니다',
      );
    }
    const [fault] = calls.flatMap(({ station, track }) => this.faultIn(station, track) ?? []);
    return (
      fault ?? {
        id: runId(date, number),
        date,
        number,
        cancelled: false,
        calls: [],
        extra: { class: trainClass, destination, calls },
      }
    );
  }

  private faultIn(station: string, track: string | undefined): Explanation | undefined {
    const { topology } = this.plant;
    if (!topology.station(station)) return noSuchStation(station);
    if (track === undefined || trackIdOf(topology, station, track) !== undefined) return undefined;
    return explain(
      'no-such-element',
      `${station} has no track "${track}"`,
      `${station}에 궤도 "${track}"이(가) 없습니다`,
    );
  }
}
