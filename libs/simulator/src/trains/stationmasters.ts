import type { SimulatedTrack } from '../elements/track';
import type { SimulatedSignal } from '../interlocking/signal';
import type { SimulatedStation } from '../station/station';
import type { SimulationWorld } from '../simulation-world';
import type { SimulatedCall } from './journey';
import type { SignalLeg } from './legs';
import { clearSignal, cancelUnused, canSetAndClear } from './panel-operations';
import { lengthOf, type TrackPiece } from './pieces';
import { nextMove, PathPlanner, type PlannedPosition } from './path-planner';
import type { SimulatedTrain } from './train';

/** A route is set when its train is this close, or this soon to depart. */
const ROUTE_LEAD = { distanceM: 1500, beforeDepartureMs: 12_000 };
const CANCEL_UNUSED_AFTER_MS = 60_000;

interface TrainForecast extends PlannedPosition {
  /** The train is ready for the signal at the end of this leg. */
  due: boolean;
  /** The tracks that it will run over to reach that signal. */
  way: SimulatedTrack[];
  /** The signals on the way, including that one. */
  signals: SimulatedSignal[];
  calls: readonly SimulatedCall[];
}

const onDuty = (station: SimulatedStation): boolean =>
  station.mode.current === 'local' && !station.playedByTrainer;

/** The simulated operators of the stations in LOCAL. They set routes for trains, and together avoid deadlock. */
export class Stationmasters {
  private readonly planner: PathPlanner;

  constructor(private readonly world: SimulationWorld) {
    this.planner = new PathPlanner(world.network.signals);
  }

  update(): void {
    const { trains } = this.world;
    if (![...this.world.stations.values()].some(onDuty)) return;
    const forecasts = [...trains].map((train) => this.forecastFor(train));
    this.freeWaitingTrains(forecasts);
    for (const [index, forecast] of forecasts.entries()) {
      const ready = forecast.parked ? [] : forecast.signals.slice(0, forecast.due ? undefined : -1);
      for (const { route } of ready) if (route && !route.cleared && onDuty(route.station)) clearSignal(route);
      const next = forecast.due && !forecast.parked ? nextMove(forecast) : undefined;
      if (typeof next !== 'object' || !onDuty(next.signal.station)) continue;
      const { signal, goals } = next;
      if (signal.route) continue;
      const others = forecasts.filter((other) => other !== forecast);
      for (const leg of plannedFirst(this.planner.legsFor(signal, goals), forecast.calls)) {
        if (!leg.route || !canSetAndClear(leg.route) || isInTheWay(leg, others)) continue;
        const moved = { ...forecast, leg, goals, due: false, way: [...forecast.way, ...leg.tracks] };
        if (!this.isSafe(forecasts, forecasts.with(index, moved))) continue;
        if (!signal.station.operate('route.set', leg.route.element.id, 'station')) forecasts[index] = moved;
        clearSignal(leg.route);
        break;
      }
    }
  }

  /** Whether one more train can enter by this leg without causing a deadlock. */
  hasRoomFor(leg: SignalLeg, calls: readonly SimulatedCall[]): boolean {
    const forecasts = [...this.world.trains].map((train) => this.forecastFor(train));
    if (isInTheWay(leg, forecasts)) return false;
    // The station outside the territory would not send a train against an approaching one.
    const against = new Set(piecesFrom(leg, ({ automatic }) => automatic).map(({ reverse }) => reverse));
    const isComing = ({ leg: own, head }: SimulatedTrain): boolean =>
      piecesFrom(own, (signal) => signal.leg)
        .slice(Math.max(0, own.pieces.indexOf(head)))
        .some((piece) => against.has(piece));
    if ([...this.world.trains].some(isComing)) return false;
    const goals = this.planner.reachable(leg, this.planner.goalsOf(calls));
    return this.isSafe(forecasts, [...forecasts, { leg, goals }]);
  }

  /** The cost of a train's best path from this leg, or Infinity if it cannot make its calls. */
  costFrom(leg: SignalLeg, calls: readonly SimulatedCall[]): number {
    return this.planner.costAfter({ leg, goals: this.planner.goalsOf(calls) });
  }

  /** Where a train has waited long, cancels the routes and blocks that no train needs, there and at its neighbours. */
  private freeWaitingTrains(forecasts: TrainForecast[]): void {
    for (const { waiting, leg, plan } of this.world.trains) {
      const station = leg.next?.station;
      if (!station || !onDuty(station) || plan.parked || waiting?.cause !== 'signal') continue;
      if (this.world.clock.nowMs - waiting.sinceMs < CANCEL_UNUSED_AFTER_MS) continue;
      const awaited = new Set(forecasts.flatMap(({ signals }) => signals));
      const neighbours = [...station.blocks.values()].flatMap(({ opposite }) => opposite?.station ?? []);
      for (const each of [station, ...neighbours].filter(onDuty)) cancelUnused(each, awaited);
    }
  }

  private isSafe(before: PlannedPosition[], after: PlannedPosition[]): boolean {
    const stuck = this.planner.countStuck(after);
    return stuck === 0 || stuck <= this.planner.countStuck(before);
  }

  /** Where a train will stop if no more routes are set, looking only as far ahead as routes are due. */
  private forecastFor(train: SimulatedTrain): TrainForecast {
    const { leg, dwell, plan } = train;
    const goals = this.planner.reachable(leg, this.planner.goalsOf(train.calls));
    let position: PlannedPosition = { leg, goals, parked: plan.parked };
    let pieces = leg.pieces.slice(Math.max(0, leg.pieces.indexOf(train.head)));
    let distanceM = -train.headM;
    const way: SimulatedTrack[] = [];
    const signals: SimulatedSignal[] = [];
    const leavingSoon = dwell && dwell.untilMs - this.world.clock.nowMs <= ROUTE_LEAD.beforeDepartureMs;
    for (;;) {
      distanceM += lengthOf(pieces);
      if (train.head.track ?? !train.track) for (const { track } of pieces) if (track) way.push(track);
      const calling = pieces.some((piece) => train.callAt(piece));
      const due = calling ? leavingSoon === true && position.leg === leg : distanceM <= ROUTE_LEAD.distanceM;
      const next = nextMove(position);
      if (typeof next === 'object') signals.push(next.signal);
      const onward = typeof next === 'object' && due ? next.signal.leg : undefined;
      if (typeof next !== 'object' || !onward?.pieces.length || !isClearOrClearing(onward, next.signal.open))
        return { ...position, due, way, signals, calls: train.calls };

      position = { leg: onward, goals: this.planner.reachable(onward, next.goals), parked: plan.parked };
      pieces = onward.pieces;
    }
  }
}

/** A leg's pieces, and those of the legs that its signals lead on to. */
function piecesFrom(
  first: SignalLeg,
  onward: (signal: SimulatedSignal) => SignalLeg | undefined,
): TrackPiece[] {
  const legs = new Set([first]);
  for (const { next } of legs) legs.add((next && onward(next)) ?? first);
  return [...legs].flatMap(({ pieces }) => pieces);
}

function plannedFirst(legs: SignalLeg[], calls: readonly SimulatedCall[]): SignalLeg[] {
  const isPlanned = ({ tracks }: SignalLeg): boolean =>
    tracks.some(
      ({ station, element }) => calls.find((call) => call.station === station.code)?.track === element.id,
    );
  return legs.toSorted((a, b) => Number(isPlanned(b)) - Number(isPlanned(a)));
}

const isInTheWay = ({ tracks }: SignalLeg, others: TrainForecast[]): boolean =>
  others.some(({ way }) => way.some((track) => tracks.includes(track)));

/** The signal is clear, or will be once the switches and the block have responded. */
function isClearOrClearing({ route }: SignalLeg, open: boolean): boolean {
  return open || (route?.requested === true && route.proved.every((track) => track.clear));
}
