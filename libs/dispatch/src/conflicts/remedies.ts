import { type Text, translate } from '@gwanje/texts';
import type { Remedy, TimetableChange } from '@gwanje/contract';
import type { Traffic } from '@gwanje/control';
import type { PendingCall } from '../paths/goals';
import { type PredictedPath, type PathPredictor, lastHoldingCall, runAt } from './predicted-path';
import { type Encounter, encountersOf, swapped, totalDelayMs, waitOf, waitToEnter } from './encounters';

/** A remedy's effect is calculated for at most this many trains: those of the conflict, and the nearest others. */
const MAX_TRAINS_WEIGHED = 8;
const MAX_PLATFORMS = { tried: 12, offered: 2 };
const HOLD_ROUNDING_MS = 10_000;

type HoldKind = 'hold' | 'order';

/** A remedy, with the changes of plan that carry it out. */
export interface RemedyOffer {
  remedy: Remedy;
  changes: TimetableChange[];
}

/** Finds the remedies for one conflict, and the effect of each on the total delay. */
export class RemedyFinder {
  private readonly near: PredictedPath[];
  private readonly baseMs: number;
  private readonly encounters: Encounter[];

  constructor(
    private readonly traffic: Traffic,
    private readonly predictor: PathPredictor,
    all: readonly Encounter[],
    concerned: readonly PredictedPath[],
  ) {
    const touching = all.filter(
      ({ first, second }) => concerned.includes(first) !== concerned.includes(second),
    );
    const gapMs = ({ first, second, shared: [[a, b] = [0, 0]] }: Encounter): number =>
      Math.abs((second.expected[b]?.inMs ?? 0) - (first.expected[a]?.inMs ?? 0));
    const others = touching
      .sort((a, b) => gapMs(a) - gapMs(b))
      .flatMap(({ first, second }) => [first, second]);
    this.near = [...new Set([...concerned, ...others])].slice(0, MAX_TRAINS_WEIGHED);
    this.encounters = all.filter(
      ({ first, second }) => this.near.includes(first) && this.near.includes(second),
    );
    this.baseMs = totalDelayMs(this.encounters);
  }

  /** Holds the second train at a call, where passengers can be told, not at a signal. `order` swaps the trains. */
  hold(encounter: Encounter, kind: HoldKind): RemedyOffer[] {
    const taken = kind === 'order' ? swapped(encounter) : encounter;
    const { first, second, shared } = taken;
    const entry = second.expected[Math.min(...shared.map(([, index]) => index))]?.leg ?? 0;
    const hindered =
      second.expected[shared.find((pair) => waitOf({ ...taken, shared: [pair] }) > 0)?.[1] ?? -1]?.leg ??
      entry;
    const place = lastHoldingCall(second, kind === 'order' || taken.opposed ? entry : hindered);
    if (!place || (kind === 'order' && !encounter.orderIsOpen)) return [];
    const ms = kind === 'order' ? waitToEnter(taken) : waitOf(taken);
    const encounters = this.encounters.map((each) => (each === encounter ? taken : each));
    const changeMs = totalDelayMs(encounters, { path: second, leg: place.leg, ms }) - this.baseMs;
    const other = runAt(first, shared[0]?.[0] ?? 0)?.number ?? '';
    return [this.holdOffer(kind, place.pendingCall, place.leavesMs + ms, changeMs, other)];
  }

  holdOffer(
    kind: HoldKind,
    pending: PendingCall,
    untilMs: number,
    changeMs: number,
    other = '',
  ): RemedyOffer {
    const { number, date } = pending.run;
    const until = Math.ceil(untilMs / HOLD_ROUNDING_MS) * HOLD_ROUNDING_MS;
    const written = this.traffic.railway.formatTime({ wallMs: until });
    const [time, at] = [written.slice(11, 19), this.traffic.railway.stationName(pending.call.station)];
    const text = translate(`remedy.${kind}`, { number, other, station: at, time });
    const changes: TimetableChange[] = [{ action: 'hold', number, date, call: pending.index, until }];
    return { remedy: { ...this.describeRemedy(kind, pending, text, changeMs), until: written }, changes };
  }

  /** Offers other tracks for the call at `index` of the path. `savedMs` is a wait that only such a change avoids. */
  platforms(
    path: PredictedPath,
    index: number,
    accepts: (other: PredictedPath) => boolean,
    savedMs = 0,
  ): RemedyOffer[] {
    const { railway, progress } = this.traffic;
    const { pendingCalls = [], trackRun } = path.expected[index] ?? {};
    const [pending] = pendingCalls;
    if (!pending || !trackRun) return [];
    const { number } = pending.run;
    const { station } = pending.call;
    const at = railway.stationName(station);
    const tracks = [
      ...progress.stoppingPlaces.forCall({ ...pending.call, track: trackRun.ref.id, stops: true }),
    ].filter((id) => id !== trackRun.ref.id);
    const offers = tracks.slice(0, MAX_PLATFORMS.tried).flatMap((id): RemedyOffer[] => {
      const other = this.predictor.onTrack(path, pendingCalls, id);
      if (!other || !accepts(other)) return [];
      const changeMs =
        totalDelayMs(encountersOf(this.near.map((each) => (each === path ? other : each)))) -
        this.baseMs -
        savedMs;
      const track = railway.nameOf({ station, id });
      const text = translate('remedy.platform', { number, track, station: at });
      const changes = pendingCalls.map(({ run, index: call }): TimetableChange => ({
        action: 'platform',
        number: run.number,
        date: run.date,
        call,
        track,
      }));
      const about = this.describeRemedy('platform', pending, text, changeMs);
      return [{ remedy: { ...about, id: `${about.id} ${track}`, track }, changes }];
    });
    return offers
      .sort((a, b) => a.remedy.delayChangeS - b.remedy.delayChangeS)
      .slice(0, MAX_PLATFORMS.offered);
  }

  private describeRemedy(kind: Remedy['kind'], pending: PendingCall, text: Text, changeMs: number): Remedy {
    const { run, index, call } = pending;
    return {
      id: `${kind} ${run.id} ${index}`,
      kind,
      number: run.number,
      date: run.date,
      call: index,
      station: call.station,
      until: null,
      track: null,
      text,
      delayChangeS: Math.round(changeMs / 1000) + 0,
    };
  }
}
