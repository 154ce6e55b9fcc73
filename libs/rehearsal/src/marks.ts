import type { Text } from '@gwanje/texts';
import type { Timetabled, Train } from '@gwanje/simulator';
import type { PlannedTrain } from '@gwanje/territory';
import type { Stage } from './stage';

export const ON_TIME_S = 60;
/** A train that has stood at a signal this long is taken off, so that the rest of the day can be judged. */
const STUCK_MS = { waiting: 2 * 3_600_000, withNoWay: 600_000 };

export interface Unfinished {
  number: string;
  station: string | null;
  track: string | null;
  at: string | null;
  why: string;
}

export interface Mark {
  completed: boolean;
  /** The worst at any call that has a time. */
  delayS: number;
  station?: string;
  stops: number;
  unfinished?: Unfinished;
}

/** How each train of the timetable fared, by what the simulator's trains did and not by what the centre believes. */
export class Marks {
  readonly all: Map<string, Mark>;

  constructor(
    private readonly stage: Stage,
    private readonly timetabled: Timetabled,
    private readonly trains: readonly PlannedTrain[],
  ) {
    this.all = new Map(trains.map(({ number }) => [number, { completed: false, delayS: 0, stops: 0 }]));
    timetabled.onCall = ({ plan, wallMsOf }, index, { type }) => {
      const [mark, call] = [this.all.get(plan.number), plan.calls[index]];
      const last = index === plan.calls.length - 1;
      if (!mark || !call || (last && type === 'departed')) return;
      const plannedS = type === 'departed' ? call.departS : call.arriveS;
      const delayS = plannedS === undefined ? 0 : Math.round((stage.now.wallMs - wallMsOf(plannedS)) / 1000);
      if (delayS > mark.delayS) Object.assign(mark, { delayS, station: call.station });
      if (type === 'arrived' && call.stops) mark.stops++;
      mark.completed ||= last;
    };
    stage.world.trainListeners.add(({ type }, train) => {
      const mark = type === 'left' ? this.all.get(train.number) : undefined;
      if (mark && train.plan.calls?.length === 0) mark.completed = true;
      if (mark) this.note(train, 'It left the line, or came to a dead end, before its last call');
    });
  }

  /** Only the one that has stood longest, as the others may be waiting for it. */
  takeOffStuck(): void {
    const { world, centre, now } = this.stage;
    const stoodMs = ({ waiting, dwell }: Train): number =>
      waiting && !dwell ? now.monotonicMs - waiting.sinceMs : 0;
    const standing = [...world.trains]
      .filter((train) => stoodMs(train) >= STUCK_MS.withNoWay)
      .sort((a, b) => stoodMs(b) - stoodMs(a));
    const reasons = standing.length > 0 ? centre.automation.auto.overview(now).trains : [];
    for (const train of standing) {
      const { code, text } = reasons.find(({ number }) => number === train.number)?.waiting ?? {};
      if (code === 'departure-time' || (code !== 'no-way' && stoodMs(train) < STUCK_MS.waiting)) continue;
      this.note(train, whyStuck(train, text));
      return train.remove();
    }
  }

  unfinished(): Unfinished[] {
    const outside = new Set(this.timetabled.waitingOutside.map(({ plan }) => plan.number));
    for (const train of this.stage.world.trains)
      this.note(train, 'It was still on its way when the rehearsal ended');
    return this.trains.flatMap(({ number }) => {
      const { completed, unfinished } = this.all.get(number) ?? {};
      const why = outside.has(number)
        ? 'It found no room to come in'
        : 'The timetable gives it no time, or no place, at which to appear';
      return completed ? [] : (unfinished ?? { number, station: null, track: null, at: null, why });
    });
  }

  private note({ number, track, waiting }: Train, why: string): void {
    const { centre, now } = this.stage;
    const mark = this.all.get(number);
    const at = centre.traffic.plant.timeOf({
      wallMs: now.wallMs - now.monotonicMs + (waiting?.sinceMs ?? now.monotonicMs),
    });
    if (mark)
      mark.unfinished ??= {
        number,
        station: track?.station.code ?? null,
        track: track?.name ?? null,
        at,
        why,
      };
  }
}

const whyStuck = ({ leg, waiting }: Train, reason: Text | undefined): string =>
  `${waiting?.cause === 'signal' && leg.next ? `It stood at signal ${leg.next.name}` : 'It stood'}. ${reason?.en ?? 'AUTO had no route to set for it'}`;
