import type { Text } from '@gwanje/texts';
import type { Remedy, TimetableChange } from '@gwanje/contract';
import type { Traffic } from '@gwanje/control';
import type { Duty } from '../paths/goals';
import { type Course, type Courses, holdingPlace, runAt } from './course';
import { type Encounter, encountersOf, swapped, totalDelayMs, waitOf, waitToEnter } from './encounters';

/** The effect of a remedy is worked out on the trains of the conflict and those nearest to them. */
const MOST_TRAINS_WEIGHED = 8;
const MOST_PLATFORMS = { tried: 12, offered: 2 };
const ROUNDED_MS = 10_000;

/** A remedy, with the changes of plan that carry it out. */
export interface Offer {
  remedy: Remedy;
  changes: TimetableChange[];
}

/** What could be done about one conflict, and what each thing would do to the trains' total delay. */
export class Remedies {
  private readonly near: Course[];
  private readonly baseMs: number;
  private readonly encounters: Encounter[];

  constructor(
    private readonly traffic: Traffic,
    private readonly courses: Courses,
    all: readonly Encounter[],
    concerned: readonly Course[],
  ) {
    const touching = all.filter(
      ({ first, second }) => concerned.includes(first) !== concerned.includes(second),
    );
    const gapMs = ({ first, second, shared: [[a, b] = [0, 0]] }: Encounter): number =>
      Math.abs((second.expected[b]?.inMs ?? 0) - (first.expected[a]?.inMs ?? 0));
    const others = touching
      .sort((a, b) => gapMs(a) - gapMs(b))
      .flatMap(({ first, second }) => [first, second]);
    this.near = [...new Set([...concerned, ...others])].slice(0, MOST_TRAINS_WEIGHED);
    this.encounters = all.filter(
      ({ first, second }) => this.near.includes(first) && this.near.includes(second),
    );
    this.baseMs = totalDelayMs(this.encounters);
  }

  /** The second train waits at a call, where passengers can be told, and not at a signal. After a swap, that is the change of order. */
  hold(encounter: Encounter, kind: 'hold' | 'order'): Offer[] {
    const taken = kind === 'order' ? swapped(encounter) : encounter;
    const { first, second, shared } = taken;
    const entry = second.expected[Math.min(...shared.map(([, index]) => index))]?.leg ?? 0;
    const hindered =
      second.expected[shared.find((pair) => waitOf({ ...taken, shared: [pair] }) > 0)?.[1] ?? -1]?.leg ??
      entry;
    const place = holdingPlace(second, kind === 'order' || taken.opposed ? entry : hindered);
    if (!place || (kind === 'order' && !encounter.open)) return [];
    const ms = kind === 'order' ? waitToEnter(taken) : waitOf(taken);
    const encounters = this.encounters.map((each) => (each === encounter ? taken : each));
    const changeMs = totalDelayMs(encounters, { course: second, leg: place.leg, ms }) - this.baseMs;
    const other = runAt(first, shared[0]?.[0] ?? 0)?.number ?? '';
    return [this.holding(kind, place.duty, place.leavesMs + ms, changeMs, other)];
  }

  holding(kind: 'hold' | 'order', duty: Duty, untilMs: number, changeMs: number, other = ''): Offer {
    const { number, date } = duty.run;
    const until = Math.ceil(untilMs / ROUNDED_MS) * ROUNDED_MS;
    const written = this.traffic.plant.timeOf({ wallMs: until });
    const [time, at] = [written.slice(11, 19), this.traffic.plant.stationName(duty.call.station)];
    const text =
      kind === 'hold'
        ? {
            en: `Hold ${number} at ${at.en} until ${time}`,
            ko: `${number} 열차를 ${at.ko}에서 ${time}까지 억제`,
          }
        : {
            en: `Let ${other} go first: hold ${number} at ${at.en} until ${time}`,
            ko: `${other} 열차 선행: ${number} 열차를 ${at.ko}에서 ${time}까지 억제`,
          };
    const changes: TimetableChange[] = [{ action: 'hold', number, date, call: duty.index, until }];
    return { remedy: { ...this.about(kind, duty, text, changeMs), until: written }, changes };
  }

  /** Other tracks for the call that a train makes on one of its tracks. `savedMs` is a wait that only the change avoids. */
  platforms(course: Course, index: number, accepts: (other: Course) => boolean, savedMs = 0): Offer[] {
    const { plant, progress } = this.traffic;
    const { duties = [], spot } = course.expected[index] ?? {};
    const [duty] = duties;
    if (!duty || !spot) return [];
    const { number } = duty.run;
    const { station } = duty.call;
    const at = plant.stationName(station);
    const tracks = [...progress.places.serving({ ...duty.call, track: spot.ref.id, stops: true })].filter(
      (id) => id !== spot.ref.id,
    );
    const offers = tracks.slice(0, MOST_PLATFORMS.tried).flatMap((id): Offer[] => {
      const other = this.courses.onTrack(course, duties, id);
      if (!other || !accepts(other)) return [];
      const changeMs =
        totalDelayMs(encountersOf(this.near.map((each) => (each === course ? other : each)))) -
        this.baseMs -
        savedMs;
      const track = plant.nameOf({ station, id });
      const text = {
        en: `Take ${number} into ${track} at ${at.en}`,
        ko: `${number} 열차의 ${at.ko} 착발선을 ${track}(으)로 변경`,
      };
      const changes = duties.map(({ run, index: call }): TimetableChange => ({
        action: 'platform',
        number: run.number,
        date: run.date,
        call,
        track,
      }));
      const about = this.about('platform', duty, text, changeMs);
      return [{ remedy: { ...about, id: `${about.id} ${track}`, track }, changes }];
    });
    return offers
      .sort((a, b) => a.remedy.delayChangeS - b.remedy.delayChangeS)
      .slice(0, MOST_PLATFORMS.offered);
  }

  private about(kind: Remedy['kind'], { run, index, call }: Duty, text: Text, changeMs: number): Remedy {
    return {
      ...{
        id: `${kind} ${run.id} ${index}`,
        kind,
        number: run.number,
        date: run.date,
        call: index,
        station: call.station,
      },
      ...{ until: null, track: null, text, delayChangeS: Math.round(changeMs / 1000) + 0 },
    };
  }
}
