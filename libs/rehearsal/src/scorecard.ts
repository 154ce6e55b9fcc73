import type { Text } from '@gwanje/texts';
import type { TimetableRunner, SimulatedTrain } from '@gwanje/simulator';
import type { PlannedTrain } from '@gwanje/territory';
import type { Harness } from './harness';

export const ON_TIME_S = 60;
/** A train that has stood at a signal this long is removed, so that the rest of the day can still be scored. */
const STUCK_MS = { waiting: 2 * 3_600_000, withNoWay: 600_000 };

export interface UnfinishedTrain {
  number: string;
  station: string | null;
  track: string | null;
  at: string | null;
  why: string;
}

export interface TrainScore {
  completed: boolean;
  /** The worst delay at any call that has a time. */
  delayS: number;
  station?: string;
  stops: number;
  unfinished?: UnfinishedTrain;
}

/** Scores each timetabled train by what the simulator's train did, not by what the centre believes. */
export class Scorecard {
  readonly all: Map<string, TrainScore>;

  constructor(
    private readonly harness: Harness,
    private readonly timetabled: TimetableRunner,
    private readonly trains: readonly PlannedTrain[],
  ) {
    this.all = new Map(trains.map(({ number }) => [number, { completed: false, delayS: 0, stops: 0 }]));
    timetabled.onCall = ({ plan, wallMsOf }, index, { type }) => {
      const [score, call] = [this.all.get(plan.number), plan.calls[index]];
      const last = index === plan.calls.length - 1;
      if (!score || !call || (last && type === 'departed')) return;
      const plannedS = type === 'departed' ? call.departS : call.arriveS;
      const delayS =
        plannedS === undefined ? 0 : Math.round((harness.now.wallMs - wallMsOf(plannedS)) / 1000);
      if (delayS > score.delayS) Object.assign(score, { delayS, station: call.station });
      if (type === 'arrived' && call.stops) score.stops++;
      score.completed ||= last;
    };
    harness.world.trainListeners.add(({ type }, train) => {
      const score = type === 'left' ? this.all.get(train.number) : undefined;
      if (score && train.plan.calls?.length === 0) score.completed = true;
      if (score) this.noteUnfinished(train, 'It left the line, or came to a dead end, before its last call');
    });
  }

  /** Removes only the train that has stood longest, as the others may be waiting for it. */
  removeStuckTrain(): void {
    const { world, centre, now } = this.harness;
    const stoodMs = ({ waiting, dwell }: SimulatedTrain): number =>
      waiting && !dwell ? now.monotonicMs - waiting.sinceMs : 0;
    const standing = [...world.trains]
      .filter((train) => stoodMs(train) >= STUCK_MS.withNoWay)
      .sort((a, b) => stoodMs(b) - stoodMs(a));
    const reasons = standing.length > 0 ? centre.query('auto', null).trains : [];
    for (const train of standing) {
      const { code, text } = reasons.find(({ number }) => number === train.number)?.waiting ?? {};
      if (code === 'departure-time' || (code !== 'no-way' && stoodMs(train) < STUCK_MS.waiting)) continue;
      this.noteUnfinished(train, whyStuck(train, text));
      return train.remove();
    }
  }

  unfinished(): UnfinishedTrain[] {
    const outside = new Set(this.timetabled.waitingOutside.map(({ plan }) => plan.number));
    for (const train of this.harness.world.trains)
      this.noteUnfinished(train, 'It was still on its way when the rehearsal ended');
    return this.trains.flatMap(({ number }) => {
      const { completed, unfinished } = this.all.get(number) ?? {};
      const why = outside.has(number)
        ? 'It found no room to come in'
        : 'The timetable gives it no time, or no place, at which to appear';
      return completed ? [] : (unfinished ?? { number, station: null, track: null, at: null, why });
    });
  }

  private noteUnfinished({ number, track, waiting }: SimulatedTrain, why: string): void {
    const { now } = this.harness;
    const score = this.all.get(number);
    const at = this.harness.formatTime(now.wallMs - now.monotonicMs + (waiting?.sinceMs ?? now.monotonicMs));
    const station = track?.station.code ?? null;
    if (score) score.unfinished ??= { number, station, track: track?.name ?? null, at, why };
  }
}

const whyStuck = ({ leg, waiting }: SimulatedTrain, reason: Text | undefined): string =>
  `${waiting?.cause === 'signal' && leg.next ? `It stood at signal ${leg.next.name}` : 'It stood'}. ${reason?.en ?? 'AUTO had no route to set for it'}`;
