import type { Instant } from '@gwanje/contract';
import type { Journey, Leg } from '../paths/journey';
import type { Move, Place } from '../paths/moves';
import type { Pathfinder } from '../paths/pathfinder';
import { opposes, type Spot } from '../paths/stretch';
import { type Passage, passagesOf, plannedTimes } from '../paths/timing';
import { afterMove, type Deadlocks, type Standing } from './deadlock';

/** A train is kept waiting for a late one that is planned before it, but for no longer than this. */
export const KEEPS_ORDER_MS = 300_000;
/** Nor for one that has come to a stand for this long: it may well be waiting for the other. */
const STALLED_MS = 60_000;
const ORDER_HORIZON_MS = 1_800_000;
/** A train with no timetable that has stood this long is not counted on to move. */
const PARKED_MS = 300_000;
/** A platform that is not free within this time of a train's coming is not waited for. */
const WORTH_WAITING_MS = 240_000;
const MOST_AUTOMATIC = 60;

/** How the trains stand toward each other at one moment. */
export class Scene {
  private standings?: Map<Journey, Standing | undefined>;
  private readonly timings = new Map<Journey, { planned: Passage[]; soonest: Passage[] }>();

  constructor(
    readonly journeys: Journey[],
    private readonly pathfinder: Pathfinder,
    private readonly deadlocks: Deadlocks,
    private readonly now: Instant,
  ) {}

  /** A train has been given a route. */
  commit(journey: Journey, move: Move): void {
    const index = journey.open;
    const leg = journey.legs[index];
    if (leg) journey.legs.splice(index, Infinity, { ...leg, move, committed: true });
    this.standings?.set(journey, this.standingOf(journey));
    this.timings.delete(journey);
  }

  /** A train that will run over a move's tracks first, or come the other way beyond them. */
  inTheWay(journey: Journey, move: Move): Journey | undefined {
    const own = new Set(journey.traveller.under.map(({ key }) => key));
    const needed = new Set(
      move.stretch.spots.flatMap(({ key, fouls }) => (own.has(key) ? [] : [key, ...fouls])),
    );
    const beyond = new Map(this.forcedAfter(move).map((spot) => [spot.key, spot]));
    const clashes = (spot: Spot): boolean => {
      const met = beyond.get(spot.key);
      return needed.has(spot.key) || (met !== undefined && opposes(met, spot));
    };
    return this.journeys.find(
      (other) =>
        other !== journey &&
        this.isMovable(other) &&
        other.legs.some(({ committed, move: { spots } }) => committed && spots.some(clashes)),
    );
  }

  /** Whether more trains would be locked in after a move than are now. */
  locksIn(journey: Journey, move: Move): boolean {
    const stuck = this.stuckAfter(journey, move);
    return stuck > 0 && stuck > this.stuckAfter(journey);
  }

  unlocks(journey: Journey, move: Move): boolean {
    return this.stuckAfter(journey, move) < this.stuckAfter(journey);
  }

  /** A train that the timetable has going first over any of a move's tracks, and that is worth waiting for. */
  plannedBefore(journey: Journey, { move }: Leg): Journey | undefined {
    const wanted = new Set([...move.spots, ...this.forcedAfter(move)].map(({ key }) => key));
    const own = this.timingOf(journey);
    const { open } = journey;
    const ownAt = new Map<string, number>();
    for (const [index, { spot, leg }] of own.planned.entries())
      if (leg >= open && wanted.has(spot.key) && !ownAt.has(spot.key)) ownAt.set(spot.key, index);
    const holds = new Set(
      this.allStandings()
        .get(journey)
        ?.held.map(({ key }) => key),
    );
    const goesAtMs = Math.max(this.now.wallMs, journey.legs[open]?.etaMs ?? 0) - Math.max(0, journey.idleMs);

    return this.journeys.find((other) => {
      const { train, duties } = other.traveller;
      if (other === journey || train?.doubt || duties.length === 0 || other.idleMs > STALLED_MS) return false;
      if (
        !other
          .extendTo(this.now.wallMs + ORDER_HORIZON_MS)
          .legs.some(({ move: { spots } }) => spots.some(({ key }) => ownAt.has(key)))
      )
        return false;
      const { planned, soonest } = this.timingOf(other);
      const first = planned.findIndex(({ spot }) => ownAt.has(spot.key));
      const meeting = planned[first];
      const ownIndex = ownAt.get(meeting?.spot.key ?? '') ?? 0;
      // Opposing trains come in at different ends, and the one that is due at its own end first goes first.
      const entry = Math.min(...planned.map(({ spot }) => ownAt.get(spot.key) ?? Infinity));
      // One that is on the line ahead already is simply followed.
      if (!meeting || other.legs[meeting.leg]?.committed || meeting.inMs >= (own.planned[entry]?.inMs ?? 0))
        return false;
      if (planned.some(({ spot, leg }) => leg <= meeting.leg && holds.has(spot.key))) return false;
      let last = first;
      while (
        ownAt.has(planned[last + 1]?.spot.key ?? '') &&
        opposes(meeting.spot, own.planned[ownIndex]?.spot ?? meeting.spot)
      )
        last++;
      return (soonest[last]?.outMs ?? Infinity) < goesAtMs + KEEPS_ORDER_MS;
    });
  }

  /** The best move from which the train's next stop can be reached past the trains that will stand for long. */
  avoidingStanders(journey: Journey, place: Place, etaMs: number): Move | undefined {
    const taken = new Set<string>();
    for (const [other, standing] of this.allStandings()) {
      const leavesMs = this.isMovable(other) ? (other.legs[other.open]?.etaMs ?? 0) : Infinity;
      if (other !== journey && leavesMs > etaMs + WORTH_WAITING_MS)
        for (const { key } of standing?.held ?? []) taken.add(key);
    }
    const seen = new Set<Place>();
    const reaches = (move: Move): boolean => {
      if (move.spots.some(({ key }) => taken.has(key))) return false;
      const next = this.pathfinder.after(move);
      // Beyond its next call, there is time for things to change.
      if (!next || move.visits.length > 0) return true;
      return seen.size < seen.add(next).size && next.fit.some(reaches);
    };
    return taken.size > 0 ? place.fit.find(reaches) : undefined;
  }

  private stuckAfter(journey: Journey, move?: Move): number {
    const standings = [...this.allStandings()].map(([each, standing]) =>
      each === journey && standing && move ? afterMove(this.pathfinder, standing, move) : standing,
    );
    return this.deadlocks.stuck(standings.filter((standing) => standing !== undefined));
  }

  private isMovable({ traveller: { train }, idleMs }: Journey): boolean {
    return Boolean(train?.run) || (train?.from !== null && idleMs < PARKED_MS);
  }

  /** The tracks beyond a move that a train runs on over, with no signal to hold it. */
  private forcedAfter(move: Move): Spot[] {
    const spots: Spot[] = [];
    let place = this.pathfinder.after(move);
    for (let count = 0; place?.gate.automatic && place.moves[0] && count < MOST_AUTOMATIC; count++) {
      spots.push(...place.moves[0].spots);
      place = this.pathfinder.after(place.moves[0]);
    }
    return spots;
  }

  private allStandings(): Map<Journey, Standing | undefined> {
    return (this.standings ??= new Map(this.journeys.map((journey) => [journey, this.standingOf(journey)])));
  }

  /** Where a train will come to rest if no more routes are set and no other train moves. */
  private standingOf(journey: Journey): Standing | undefined {
    const { under: held, lengthM, train } = journey.traveller;
    let standing: Standing | undefined = { held, lengthM };
    if (!this.isMovable(journey)) return standing;
    for (const { move } of journey.legs.slice(0, Math.max(1, Math.min(journey.open, journey.obstructed)))) {
      // Only the timetable can say that a train is taken off where it ends.
      if (!train?.run && !move.to && !move.stretch.leaves) return { held: move.spots.slice(-1), lengthM };
      standing = standing && afterMove(this.pathfinder, standing, move);
    }
    return standing;
  }

  private timingOf(journey: Journey): { planned: Passage[]; soonest: Passage[] } {
    let timing = this.timings.get(journey);
    if (!timing) {
      journey.extendTo(this.now.wallMs + ORDER_HORIZON_MS);
      const soonest = passagesOf(journey, plannedTimes, journey.legs[0]?.etaMs);
      this.timings.set(journey, (timing = { planned: passagesOf(journey, plannedTimes), soonest }));
    }
    return timing;
  }
}
