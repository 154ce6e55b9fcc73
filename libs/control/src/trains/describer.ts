import type { Fact, Instant } from '@gwanje/contract';
import { decodeState } from '@gwanje/protocol';
import { type ElementRef, refKey } from '@gwanje/territory';
import type { RailwayModel } from '../railway-model';
import type { TrainRegistry } from './train-registry';
import { StepCandidates } from './step-candidates';
import { ClearanceHandler, GRACE_MS, SEARCH_DEPTH } from './clearance-handler';
import type { TrainFootprint, UnexplainedOccupation } from './occupancy';
import { positionOn } from './position';

/** Steps train numbers as tracks are occupied and cleared. Any abnormal step puts the number in doubt. */
export class TrainDescriber {
  private readonly candidates: StepCandidates;
  private readonly clearances: ClearanceHandler;
  /** Unexplained occupations that a train may still step into, since a frame lists its changes in any order. */
  private readonly recentlyOccupied = new Map<string, UnexplainedOccupation>();

  constructor(
    private readonly railway: RailwayModel,
    private readonly registry: TrainRegistry,
  ) {
    this.candidates = new StepCandidates(railway, registry.trackGraph, registry.occupancy);
    this.clearances = new ClearanceHandler(railway, registry, this.candidates);
  }

  observe(fact: Fact, now: Instant): void {
    this.registry.trackGraph.authorities.observe(fact, now);
    if (fact.type === 'link')
      return fact.live
        ? this.reconcileStation(fact.station, now)
        : this.registry.handleStationLost(fact.station, now);
    if (fact.type !== 'indication' || fact.backlog || (fact.kind !== 'track' && fact.kind !== 'blockTrack'))
      return;
    const { occupied, failed } = decodeState(fact.kind, fact.raw);
    const track = { station: fact.station, id: fact.id };
    if (occupied) this.handleOccupied(track, failed, now);
    else this.clearances.handleCleared(refKey(track), now);
  }

  /** Call after each batch of reports, and as time passes. */
  settle(now: Instant): void {
    const { unexplainedTracks } = this.registry.occupancy;
    for (let stepped = this.recentlyOccupied.size > 0; stepped;) {
      stepped = false;
      for (const [key, unexplained] of this.recentlyOccupied) {
        const sameFrame = unexplained.sinceMs === now.monotonicMs;
        // Different stations are polled separately, so their reports may arrive out of order.
        const isEligible = ({ head }: TrainFootprint): boolean =>
          sameFrame || head.position.track.station !== unexplained.track.station;
        if (unexplainedTracks.get(key) !== unexplained || now.monotonicMs > unexplained.sinceMs + GRACE_MS)
          this.recentlyOccupied.delete(key);
        else stepped ||= this.stepInto(key, now, isEligible);
      }
    }
    for (const [key, unexplained] of this.recentlyOccupied) {
      if (unexplained.sinceMs === now.monotonicMs && unexplainedTracks.get(key) === unexplained)
        this.identifyOccupation(unexplained.track, now);
    }
    this.clearances.settle(now);
  }

  private handleOccupied(track: ElementRef, failed: boolean, now: Instant): void {
    const { occupancy } = this.registry;
    const key = refKey(track);
    if (occupancy.unexplainedTracks.has(key)) return;
    const holders = occupancy.on(key);
    if (holders.some(({ state }) => state === 'present')) return this.clearances.handleReoccupied(key, now);

    // A pre-entered number takes the arriving train, unless that train already has a real number.
    const waiting = holders.some(({ state }) => state === 'waiting');
    const isEligible = (each: TrainFootprint): boolean => !(waiting && this.registry.trainOf(each).temporary);
    if (!failed && this.stepInto(key, now, isEligible)) return;
    if (holders.length > 0) return this.clearances.handleReoccupied(key, now);
    const unexplained = { track, sinceMs: now.monotonicMs, failed };
    occupancy.unexplainedTracks.set(key, unexplained);
    if (!failed) this.recentlyOccupied.set(key, unexplained);
  }

  private stepInto(key: string, now: Instant, isEligible: (footprint: TrainFootprint) => boolean): boolean {
    const [best, ...others] = this.candidates.nextTo(key).filter(({ footprint }) => isEligible(footprint));
    if (!best) return false;
    const headKey = best.footprint.head.position.key;
    const rivals = others.filter(
      ({ footprint, rank }) => rank === best.rank && footprint.head.position.key !== headKey,
    );
    const leftJustNow = this.clearances.wasLeftJustNow(key, best.footprint, now);
    // With no route set backwards, an occupation behind a train at the territory's edge may be the next train entering.
    const mayBeAnother =
      best.reverses &&
      best.authority === 'free' &&
      this.registry.trackGraph.entryPosition(best.to.track) !== undefined;
    const doubt = leftJustNow ? 'flicker' : mayBeAnother ? 'inferred' : undefined;
    this.registry.step(best.footprint, best, rivals.length > 0 ? 'ambiguous' : doubt, now);
    for (const { footprint } of rivals) this.registry.markInDoubt(footprint, 'ambiguous', now);
    return true;
  }

  /** Handles an occupation next to no train: a lost train, one from an unknown approach track, or a new one. */
  private identifyOccupation(track: ElementRef, now: Instant): void {
    const { registry, candidates } = this;
    const key = refKey(track);
    const lost = candidates.lostNear(key, SEARCH_DEPTH.skipping);
    if (lost) return registry.step(lost.footprint, lost.reach, 'skipped', now);

    const { to, footprints: [only, ...others] = [] } = candidates.behindSignal(track) ?? {};
    if (to && only && others.length === 0) {
      const doubt = only.state === 'waiting' ? undefined : 'inferred';
      const move = { to: { ...to, from: only.head.position.track }, reverses: false };
      return registry.step(only, move, doubt, now);
    }
    const entering = registry.trackGraph.entryPosition(track) ?? registry.entryOrder.standingOn(track, now);
    const from = registry.trackGraph.neighbours(key).flatMap((behind) => {
      const unexplained = registry.occupancy.unexplainedTracks.get(refKey(behind));
      return unexplained && !unexplained.failed
        ? registry.trackGraph.onward(positionOn(behind)).filter((move) => move.to.key === key)
        : [];
    });
    const [moving] = from.filter(({ authority }) => authority !== 'stop');
    // An occupation that moves is a train, wherever it came from.
    if (moving?.to.from) registry.enter([positionOn(moving.to.from), moving.to], now);
    else if (entering)
      this.clearances.notePossibleSuccessor(registry.enter([entering], now), only ? [only, ...others] : []);
  }

  /** Matches the numbers of a newly live station to its occupied tracks, and numbers the remaining occupations. */
  private reconcileStation(station: string, now: Instant): void {
    const { registry } = this;
    const { unexplainedTracks } = registry.occupancy;
    const tracks = this.railway.tracksOf(station);
    for (const track of tracks) {
      const key = refKey(track);
      const { occupied = false, failed = false } = this.railway.state('track', track) ?? {};
      if (!occupied) this.clearances.handleCleared(key, now);
      else if (registry.occupancy.on(key).length > 0) this.clearances.handleReoccupied(key, now);
      else unexplainedTracks.set(key, { track, sinceMs: now.monotonicMs - 1, failed });
    }
    for (const footprint of registry.handleStationLive(station, now))
      this.clearances.searchAfterOutage(footprint, now);

    for (const track of tracks) {
      const key = refKey(track);
      if (unexplainedTracks.get(key)?.failed !== false || !registry.trackGraph.isConnected(track)) continue;
      // A train may stand across the boundary with a station that became live first.
      const adjacent = registry.trackGraph
        .neighbours(key)
        .flatMap((next) => registry.occupancy.on(refKey(next)));
      for (const footprint of adjacent)
        if (footprint.state === 'present') this.clearances.extendOverOccupied(footprint, now);
      if (!unexplainedTracks.has(key)) continue;
      const lost = this.candidates.lostNear(key, SEARCH_DEPTH.afterOutage);
      if (lost) registry.step(lost.footprint, lost.reach, 'linkDown', now);
      const position = registry.entryOrder.standingOn(track, now) ?? positionOn(track);
      this.clearances.extendOverOccupied(lost?.footprint ?? registry.enter([position], now), now);
    }
  }
}
