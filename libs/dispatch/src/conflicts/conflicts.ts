import { inBothLanguages, type Text } from '@gwanje/texts';
import {
  type Acceptance,
  type Conflict,
  CONFLICT_HORIZON_MS,
  type ConflictList,
  type Explanation,
  type Instant,
} from '@gwanje/contract';
import { explain, type Traffic } from '@gwanje/control';
import type { Auto } from '../auto';
import type { Distances } from '../graph';
import type { OwnCommands } from '../own-commands';
import type { Passage } from '../paths/timing';
import { Blockages } from './blockages';
import { type Course, Courses, holdingPlace, runAt } from './course';
import { type Encounter, encountersOf, waitAt, waitOf } from './encounters';
import { type Offer, Remedies } from './remedies';

const MOST_LISTED = 40;
/** Running times are estimates, so a shorter wait is no conflict. */
const LEAST_WAIT_MS = 45_000;
/** Every console asks, and one answer serves them all for this long. */
const FRESH_MS = 5000;
const HELD_SHORT_OF_BLOCKAGE_MS = 600_000;

const MOVED_ON = explain(
  'conflict-changed',
  'The trains have moved on, and that remedy no longer applies',
  '열차 상황이 바뀌어 해당 조치를 적용할 수 없습니다',
);

const KINDS: Record<
  Exclude<Conflict['kind'], 'blocked'>,
  (first: string, second: string, place: Text) => Text
> = {
  headway: (first, second, place) => ({
    en: `${second} must wait for ${first} at ${place.en}`,
    ko: `${place.ko}에서 ${second} 열차가 ${first} 열차 뒤에 대기`,
  }),
  meet: (first, second, place) => ({
    en: `${second} must wait for ${first} to clear the single line at ${place.en}`,
    ko: `${place.ko} 단선 구간에서 ${second} 열차가 ${first} 열차와 교행 대기`,
  }),
  platform: (first, second, place) => ({
    en: `${first} is still in ${place.en} when ${second} is due there`,
    ko: `${second} 열차 도착 시 ${place.ko}에 ${first} 열차가 정차 중`,
  }),
};

interface Found {
  atMs: number;
  conflict: Omit<Conflict, 'remedies'>;
  offers(): Offer[];
}

/** Sees where trains will hinder each other in the next half hour, and what could be done about it. */
export class Conflicts {
  private latest?: { untilMs: number; runs: unknown; list: ConflictList };

  constructor(
    private readonly traffic: Traffic,
    private readonly auto: Auto,
    private readonly commands: OwnCommands,
    private readonly distances: Distances,
  ) {}

  list(now: Instant): ConflictList {
    const runs = this.traffic.schedule.around(now);
    if (this.latest?.runs === runs && now.monotonicMs < this.latest.untilMs) return this.latest.list;
    const found = this.find(now);
    const items = found.slice(0, MOST_LISTED).map((each) => ({
      ...each.conflict,
      remedies: each
        .offers()
        .map(({ remedy }) => remedy)
        .sort((a, b) => a.delayChangeS - b.delayChangeS),
    }));
    this.latest = {
      untilMs: now.monotonicMs + FRESH_MS,
      runs,
      list: { items, more: found.length > items.length },
    };
    return this.latest.list;
  }

  /** The remedy is worked out afresh, so that a hold fits the trains as they are now. */
  offerFor({ conflict, remedy }: Acceptance, now: Instant): Offer | Explanation {
    this.latest = undefined;
    const found = this.find(now).find((each) => each.conflict.id === conflict);
    return found?.offers().find((each) => each.remedy.id === remedy) ?? MOVED_ON;
  }

  private find(now: Instant): Found[] {
    if (this.traffic.schedule.around(now).length === 0) return [];
    const courses = new Courses(this.traffic, this.auto.works.journeys, now);
    const encounters = encountersOf(courses.all);
    const remediesFor = (...concerned: Course[]): Remedies =>
      new Remedies(this.traffic, courses, encounters, concerned);
    const blockages = new Blockages(this.traffic, this.commands, courses, now);
    const found = [
      ...courses.all.flatMap((course) => this.blocked(course, blockages, remediesFor, now) ?? []),
      ...encounters.flatMap((encounter) => this.between(encounter, remediesFor) ?? []),
    ];
    const soonest = new Map<string, Found>();
    for (const each of found.sort((a, b) => a.atMs - b.atMs))
      if (each.atMs <= now.wallMs + CONFLICT_HORIZON_MS && !soonest.has(each.conflict.id))
        soonest.set(each.conflict.id, each);
    return [...soonest.values()];
  }

  private between(
    encounter: Encounter,
    remediesFor: (...concerned: Course[]) => Remedies,
  ): Found | undefined {
    const { first, second, shared, opposed } = encounter;
    const hindered = shared
      .filter((pair) => waitAt(encounter, pair) > LEAST_WAIT_MS)
      .sort((a, b) => a[1] - b[1]);
    const stops = (passage: Passage | undefined): boolean =>
      passage?.duties.some(({ call }) => call.stops) ?? false;
    const firstLeg = second.expected[hindered[0]?.[1] ?? -1]?.leg;
    const platform = hindered.find(
      ([a, b]) =>
        stops(first.expected[a]) && stops(second.expected[b]) && second.expected[b]?.leg === firstLeg,
    );
    const onOpenLine = hindered.find(([, b]) => this.isOpenLine(second.expected[b]));
    const kind = platform ? 'platform' : opposed && onOpenLine ? 'meet' : 'headway';
    const [a = -1, b = -1] = platform ?? (kind === 'meet' ? onOpenLine : hindered[0]) ?? [];
    const [passage, runs] = [
      second.expected[b],
      [runAt(first, a), runAt(second, b)].filter((run) => run !== undefined),
    ];
    if (!passage || !runs[0] || !runs[1]) return undefined;
    const place = this.placeOf(passage, second.legMs[firstLeg ?? 0] ?? passage.inMs);
    const station = this.traffic.plant.stationName(place.station);
    return {
      atMs: Date.parse(place.at),
      conflict: {
        ...{
          id: runs
            .map(({ id }) => id)
            .sort()
            .join(' '),
          kind,
          ...place,
        },
        trains: runs.map(({ number, date }) => ({ number, date })),
        waitS: Math.round(waitOf(encounter) / 1000),
        text: KINDS[kind](
          runs[0].number,
          runs[1].number,
          inBothLanguages((language) => `${station[language]} ${place.track}`),
        ),
      },
      offers: () => {
        const remedies = remediesFor(first, second);
        const [inFirst, inSecond] =
          platform ?? hindered.find(([index]) => stops(first.expected[index])) ?? [];
        const moved = (course: Course, index = -1): Offer[] =>
          remedies
            .platforms(course, index, () => true)
            .filter(({ remedy }) => platform ?? remedy.delayChangeS < 0);
        return [
          ...remedies.hold(encounter, 'hold'),
          ...remedies.hold(encounter, 'order'),
          ...moved(second, inSecond),
          ...moved(first, inFirst),
        ];
      },
    };
  }

  private blocked(
    course: Course,
    blockages: Blockages,
    remediesFor: (...concerned: Course[]) => Remedies,
    now: Instant,
  ): Found | undefined {
    const index = course.expected.findIndex((each, at) => at > 0 && blockages.at(course, each));
    const [passage, run] = [course.expected[index], runAt(course, index)];
    const cause = passage && blockages.at(course, passage);
    if (!passage || !cause || !run) return undefined;
    const atMs = Math.max(now.wallMs, course.legMs[passage.leg] ?? 0);
    return {
      atMs,
      conflict: {
        ...{ id: `${run.id} blocked`, kind: 'blocked', ...this.placeOf(passage, atMs), waitS: null },
        trains: [{ number: run.number, date: run.date }],
        text: {
          en: `The way of ${run.number} is blocked. ${cause.text.en}`,
          ko: `${run.number} 열차 진로 지장: ${cause.text.ko}`,
        },
      },
      offers: () => {
        const remedies = remediesFor(course);
        const isClear = (other: Course): boolean =>
          !other.expected.some((each) => Math.abs(each.leg - passage.leg) <= 1 && blockages.at(other, each));
        // How long it will last is not known, so it is taken to last as far as conflicts are looked for.
        const savedMs = now.wallMs + CONFLICT_HORIZON_MS - atMs;
        const calls = [...course.expected.entries()].filter(
          ([, { leg, duties }]) => duties.length > 0 && (leg === passage.leg || leg === passage.leg - 1),
        );
        const place = holdingPlace(course, passage.leg);
        return [
          ...calls.flatMap(([at]) => remedies.platforms(course, at, isClear, savedMs)),
          ...(place
            ? [remedies.holding('hold', place.duty, place.leavesMs + HELD_SHORT_OF_BLOCKAGE_MS, 0)]
            : []),
        ];
      },
    };
  }

  private isOpenLine(passage: Passage | undefined): boolean {
    return (
      passage !== undefined &&
      (this.traffic.book.ways.trackOf(passage.spot.ref).kind === 'blockTrack' || passage.spot.lengthM >= 500)
    );
  }

  private placeOf(
    { spot: { ref } }: Passage,
    wallMs: number,
  ): Pick<Conflict, 'at' | 'station' | 'track' | 'km'> {
    const { plant } = this.traffic;
    return {
      at: plant.timeOf({ wallMs: Math.round(wallMs) }),
      station: ref.station,
      track: plant.nameOf(ref),
      km: this.distances.of(ref.station),
    };
  }
}
