import {
  type Amendment,
  type Instant,
  isRefusal,
  type Refusal,
  refuse,
  type TimetableChange,
} from '@gwanje/contract';
import { addDays, parseDayTime } from '@gwanje/territory';
import type { FactLog } from '../fact-log';
import type { RailwayModel } from '../railway-model';
import { type TrainRun, runId, trackIdOf } from './run';
import type { Schedule } from './schedule';

const KEPT_DAYS = 2;
const DAY_MS = 86_400_000;

type ChangeOf<Action> = Extract<TimetableChange, { action: Action }>;
type CallChange = ChangeOf<'platform' | 'hold'>;

function unchanged({ id, date, number }: Pick<TrainRun, 'id' | 'date' | 'number'>): Amendment {
  return { id, date, number, cancelled: false, calls: [] };
}

/** Changes to one train on one day: cancelling it, adding it as an extra, changing a platform, or holding it. */
export class Amendments {
  constructor(
    private readonly railway: RailwayModel,
    private readonly log: FactLog,
    private readonly schedule: Schedule,
  ) {}

  apply(change: TimetableChange, user: string, now: Instant): { date: string } | Refusal {
    const amendment = change.action === 'extra' ? this.addExtra(change, now) : this.amendRun(change, now);
    if (isRefusal(amendment)) return amendment;
    const { action } = change;
    const reason = change.reason || undefined;
    const ended = action === 'restore' || undefined;
    this.log.add({ type: 'amendment', amendment, ended, action, user, reason }, now.wallMs);
    return { date: amendment.date };
  }

  tick(now: Instant): void {
    const amendments = this.railway.ledger.of('amendment');
    if (amendments.size === 0) return;
    const oldest = addDays(this.schedule.today(now), -KEPT_DAYS);
    for (const amendment of amendments.values()) {
      if (amendment.date < oldest)
        this.log.add({ type: 'amendment', amendment, ended: true, action: 'expire' }, now.wallMs);
    }
  }

  private amendRun(change: Exclude<TimetableChange, ChangeOf<'extra'>>, now: Instant): Amendment | Refusal {
    const { number, date } = change;
    const run = date ? this.schedule.run(date, number) : this.schedule.nearest(number, now.wallMs, DAY_MS);
    if (!run) return date ? refuse('no-such-run', { number, date }) : refuse('no-such-run.today', { number });
    const before = this.railway.ledger.of('amendment').get(run.id) ?? unchanged(run);
    if (change.action === 'restore') return before;
    return change.action === 'cancel' ? { ...before, cancelled: true } : this.amendCall(before, run, change);
  }

  private amendCall(before: Amendment, run: TrainRun, change: CallChange): Amendment | Refusal {
    const { call } = change;
    const station = run.calls[call]?.station;
    if (station === undefined) return refuse('no-such-call', { number: run.number, count: run.calls.length });
    const fault = change.action === 'platform' ? this.checkTrack(station, change.track) : undefined;
    const own = before.calls.find((each) => each.call === call);
    const setting = change.action === 'hold' ? { until: change.until } : { track: change.track };
    const changed = { ...own, call, station, ...setting };
    return fault ?? { ...before, calls: [...before.calls.filter((each) => each !== own), changed] };
  }

  private addExtra(
    { number, date: given, class: trainClass, destination, calls }: ChangeOf<'extra'>,
    now: Instant,
  ): Amendment | Refusal {
    const date = given ?? this.schedule.today(now);
    if (this.schedule.run(date, number)) return refuse('number-in-use.run', { number, date });
    const times = calls.flatMap(({ arrive = '', depart = '' }) =>
      [arrive, depart].flatMap((time) => parseDayTime(time) ?? []),
    );
    if (times.length === 0 || times.some((time, index) => time < (times[index - 1] ?? 0))) {
      return refuse('invalid-request.callTimes');
    }
    const [fault] = calls.flatMap(({ station, track }) => this.checkTrack(station, track) ?? []);
    const extra = { class: trainClass, destination, calls };
    return fault ?? { ...unchanged({ id: runId(date, number), date, number }), extra };
  }

  private checkTrack(station: string, track: string | undefined): Refusal | undefined {
    const { topology } = this.railway;
    if (!topology.station(station)) return refuse('no-such-station', { station });
    if (track === undefined || trackIdOf(topology, station, track) !== undefined) return undefined;
    return refuse('no-such-element.track', { station, track });
  }
}
