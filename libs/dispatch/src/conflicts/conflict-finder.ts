import { inBothLanguages, translate } from '@gwanje/texts';
import {
  type RemedyAcceptance,
  type Conflict,
  CONFLICT_HORIZON_MS,
  type ConflictList,
  type Instant,
  type Refusal,
  refuse,
  type TimetableChange,
} from '@gwanje/contract';
import type { AutomaticCommands, Traffic } from '@gwanje/control';
import type { AutoRouteSetting } from '../auto-route-setting';
import type { StationDistances } from '../train-graph';
import type { TrackPassage } from '../paths/timing';
import { Blockages } from './blockages';
import { type PredictedPath, PathPredictor, lastHoldingCall, runAt } from './predicted-path';
import { type Encounter, encountersOf, waitAt, waitOf } from './encounters';
import { type RemedyOffer, RemedyFinder } from './remedies';

const MAX_LISTED = 40;
/** Running times are estimates, so a shorter wait is no conflict. */
const MIN_WAIT_MS = 45_000;
/** Every console asks for the list, so one result is reused for this long. */
const CACHE_MS = 5000;
const HELD_SHORT_OF_BLOCKAGE_MS = 600_000;

type RemediesFor = (...concerned: PredictedPath[]) => RemedyFinder;

interface FoundConflict {
  atMs: number;
  conflict: Omit<Conflict, 'remedies'>;
  offers(): RemedyOffer[];
}

/** Finds where trains will delay each other in the next half hour, and the remedies for each conflict. */
export class ConflictFinder {
  private cache?: { untilMs: number; runs: unknown; list: ConflictList };

  constructor(
    private readonly traffic: Traffic,
    private readonly auto: AutoRouteSetting,
    private readonly commands: AutomaticCommands,
    private readonly distances: StationDistances,
  ) {}

  list(now: Instant): ConflictList {
    const runs = this.traffic.schedule.runsAround(now);
    if (this.cache?.runs === runs && now.monotonicMs < this.cache.untilMs) return this.cache.list;
    const found = this.find(now);
    const items = found.slice(0, MAX_LISTED).map((each) => ({
      ...each.conflict,
      remedies: each
        .offers()
        .map(({ remedy }) => remedy)
        .sort((a, b) => a.delayChangeS - b.delayChangeS),
    }));
    const list = { items, more: found.length > items.length };
    this.cache = { untilMs: now.monotonicMs + CACHE_MS, runs, list };
    return list;
  }

  /** Works the remedy out again, so that a hold fits the trains as they are now. */
  findRemedy(
    { conflict, remedy }: RemedyAcceptance,
    now: Instant,
  ): { station: string; changes: TimetableChange[] } | Refusal {
    this.cache = undefined;
    const found = this.find(now).find((each) => each.conflict.id === conflict);
    const offer = found?.offers().find((each) => each.remedy.id === remedy);
    return offer ? { station: offer.remedy.station, changes: offer.changes } : refuse('conflict-changed');
  }

  private find(now: Instant): FoundConflict[] {
    if (this.traffic.schedule.runsAround(now).length === 0) return [];
    const predictor = new PathPredictor(this.traffic, this.auto.engine.journeys, now);
    const encounters = encountersOf(predictor.all);
    const remediesFor = (...concerned: PredictedPath[]): RemedyFinder =>
      new RemedyFinder(this.traffic, predictor, encounters, concerned);
    const blockages = new Blockages(this.traffic, this.commands, predictor, now);
    const found = [
      ...predictor.all.flatMap((path) => this.conflictOfBlockage(path, blockages, remediesFor, now) ?? []),
      ...encounters.flatMap((encounter) => this.conflictOfEncounter(encounter, remediesFor) ?? []),
    ];
    const soonest = new Map<string, FoundConflict>();
    for (const each of found.sort((a, b) => a.atMs - b.atMs))
      if (each.atMs <= now.wallMs + CONFLICT_HORIZON_MS && !soonest.has(each.conflict.id))
        soonest.set(each.conflict.id, each);
    return [...soonest.values()];
  }

  private conflictOfEncounter(encounter: Encounter, remediesFor: RemediesFor): FoundConflict | undefined {
    const { first, second, shared, opposed } = encounter;
    const hindered = shared
      .filter((pair) => waitAt(encounter, pair) > MIN_WAIT_MS)
      .sort((a, b) => a[1] - b[1]);
    const stops = (passage: TrackPassage | undefined): boolean =>
      passage?.pendingCalls.some(({ call }) => call.stops) ?? false;
    const firstLeg = second.expected[hindered[0]?.[1] ?? -1]?.leg;
    const platform = hindered.find(
      ([a, b]) =>
        stops(first.expected[a]) && stops(second.expected[b]) && second.expected[b]?.leg === firstLeg,
    );
    const onOpenLine = hindered.find(([, b]) => this.isOpenLine(second.expected[b]));
    const kind = platform ? 'platform' : opposed && onOpenLine ? 'meet' : 'headway';
    const [a = -1, b = -1] = platform ?? (kind === 'meet' ? onOpenLine : hindered[0]) ?? [];
    const passage = second.expected[b];
    const runs = [runAt(first, a), runAt(second, b)].filter((run) => run !== undefined);
    if (!passage || !runs[0] || !runs[1]) return undefined;
    const place = this.locationOf(passage, second.legMs[firstLeg ?? 0] ?? passage.inMs);
    const station = this.traffic.railway.stationName(place.station);
    return {
      atMs: Date.parse(place.at),
      conflict: {
        id: [runs[0].id, runs[1].id].sort().join(' '),
        kind,
        ...place,
        trains: runs.map(({ number, date }) => ({ number, date })),
        waitS: Math.round(waitOf(encounter) / 1000),
        text: translate(`conflict.${kind}`, {
          first: runs[0].number,
          second: runs[1].number,
          place: inBothLanguages((language) => `${station[language]} ${place.track}`),
        }),
      },
      offers: () => {
        const remedies = remediesFor(first, second);
        const [inFirst, inSecond] =
          platform ?? hindered.find(([index]) => stops(first.expected[index])) ?? [];
        const moved = (path: PredictedPath, index = -1): RemedyOffer[] =>
          remedies
            .platforms(path, index, () => true)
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

  private conflictOfBlockage(
    path: PredictedPath,
    blockages: Blockages,
    remediesFor: RemediesFor,
    now: Instant,
  ): FoundConflict | undefined {
    const index = path.expected.findIndex((each, at) => at > 0 && blockages.causeAt(path, each));
    const [passage, run] = [path.expected[index], runAt(path, index)];
    const cause = passage && blockages.causeAt(path, passage);
    if (!passage || !cause || !run) return undefined;
    const atMs = Math.max(now.wallMs, path.legMs[passage.leg] ?? 0);
    return {
      atMs,
      conflict: {
        id: `${run.id} blocked`,
        kind: 'blocked',
        ...this.locationOf(passage, atMs),
        waitS: null,
        trains: [{ number: run.number, date: run.date }],
        text: translate('conflict.blocked', { number: run.number, cause: cause.text }),
      },
      offers: () => {
        const remedies = remediesFor(path);
        const isClear = (other: PredictedPath): boolean =>
          !other.expected.some(
            (each) => Math.abs(each.leg - passage.leg) <= 1 && blockages.causeAt(other, each),
          );
        // The end of the blockage is unknown, so assume that it lasts until the horizon.
        const savedMs = now.wallMs + CONFLICT_HORIZON_MS - atMs;
        const calls = [...path.expected.entries()].filter(
          ([, { leg, pendingCalls }]) =>
            pendingCalls.length > 0 && (leg === passage.leg || leg === passage.leg - 1),
        );
        const place = lastHoldingCall(path, passage.leg);
        return [
          ...calls.flatMap(([at]) => remedies.platforms(path, at, isClear, savedMs)),
          ...(place
            ? [remedies.holdOffer('hold', place.pendingCall, place.leavesMs + HELD_SHORT_OF_BLOCKAGE_MS, 0)]
            : []),
        ];
      },
    };
  }

  private isOpenLine(passage: TrackPassage | undefined): boolean {
    if (!passage) return false;
    const { ref, lengthM } = passage.trackRun;
    return this.traffic.registry.trackGraph.trackOf(ref).kind === 'blockTrack' || lengthM >= 500;
  }

  private locationOf(
    { trackRun: { ref } }: TrackPassage,
    wallMs: number,
  ): Pick<Conflict, 'at' | 'station' | 'track' | 'km'> {
    const { railway } = this.traffic;
    return {
      at: railway.formatTime({ wallMs: Math.round(wallMs) }),
      station: ref.station,
      track: railway.nameOf(ref),
      km: this.distances.of(ref.station),
    };
  }
}
