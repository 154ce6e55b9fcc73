import type { TrackUnit } from '../field/track';
import type { SignalUnit } from '../interlocking/signal';
import type { SimulatedStation } from '../station/station';
import type { World } from '../world';
import type { Call } from './journey';
import type { Leg } from './legs';
import { clearSignal, giveUpUnused, isFree } from './panel-work';
import { lengthOf, type Piece } from './pieces';
import { beyond, Planner, type Position } from './planner';
import type { Train } from './train';

/** A route is set when its train is this near, or this soon to leave. */
const NOTICE = { distanceM: 1500, beforeDepartureMs: 12_000 };
const PATIENCE_MS = 60_000;

interface Prospect extends Position {
  /** The train is ready for the signal at the end of this leg. */
  due: boolean;
  /** The tracks that it will run over to get there. */
  way: TrackUnit[];
  /** The signals on that way, and the one at its end. */
  signals: SignalUnit[];
  calls: readonly Call[];
}

const onDuty = (station: SimulatedStation): boolean =>
  station.mode.current === 'local' && !station.playedByTrainer;

/** The operators of the stations in LOCAL. They set each train's routes, and agree so as never to lock trains in. */
export class Stationmasters {
  private readonly planner: Planner;

  constructor(private readonly world: World) {
    this.planner = new Planner(world.network.signals);
  }

  work(): void {
    const { trains } = this.world;
    if (![...this.world.stations.values()].some(onDuty)) return;
    const prospects = [...trains].map((train) => this.prospectOf(train));
    this.tidyUp(prospects);
    for (const [index, prospect] of prospects.entries()) {
      const ready = prospect.parked ? [] : prospect.signals.slice(0, prospect.due ? undefined : -1);
      for (const { route } of ready) if (route && !route.cleared && onDuty(route.station)) clearSignal(route);
      const next = prospect.due && !prospect.parked ? beyond(prospect) : undefined;
      if (typeof next !== 'object' || !onDuty(next.signal.station)) continue;
      const { signal, goals } = next;
      if (signal.route) continue;
      const others = prospects.filter((other) => other !== prospect);
      for (const leg of plannedFirst(this.planner.legsFor(signal, goals), prospect.calls)) {
        if (!leg.route || !isFree(leg.route) || isInTheWay(leg, others)) continue;
        const moved = { ...prospect, leg, goals, due: false, way: [...prospect.way, ...leg.tracks] };
        if (!this.isSafe(prospects, prospects.with(index, moved))) continue;
        if (!signal.station.operate('route.set', leg.route.element.id, 'station')) prospects[index] = moved;
        clearSignal(leg.route);
        break;
      }
    }
  }

  /** Whether one more train can come in by a leg without locking any in. */
  hasRoomFor(leg: Leg, calls: readonly Call[]): boolean {
    const prospects = [...this.world.trains].map((train) => this.prospectOf(train));
    if (isInTheWay(leg, prospects)) return false;
    // The station beyond the edge would not send a train against one that is coming its way.
    const against = new Set(piecesFrom(leg, ({ automatic }) => automatic).map(({ reverse }) => reverse));
    const isComing = ({ leg: own, head }: Train): boolean =>
      piecesFrom(own, (signal) => signal.leg)
        .slice(Math.max(0, own.pieces.indexOf(head)))
        .some((piece) => against.has(piece));
    if ([...this.world.trains].some(isComing)) return false;
    return this.isSafe(prospects, [
      ...prospects,
      { leg, goals: this.planner.reachable(leg, this.planner.goalsOf(calls)) },
    ]);
  }

  /** How far a train that starts on a leg has to go; infinite if it cannot make its calls. */
  costFrom(leg: Leg, calls: readonly Call[]): number {
    return this.planner.costAfter({ leg, goals: this.planner.goalsOf(calls) });
  }

  /** Where a train has waited long, routes and blocks that no train is coming for are given up, here and next door. */
  private tidyUp(prospects: Prospect[]): void {
    for (const { waiting, leg, plan } of this.world.trains) {
      const station = leg.next?.station;
      if (!station || !onDuty(station) || plan.parked || waiting?.cause !== 'signal') continue;
      if (this.world.clock.nowMs - waiting.sinceMs < PATIENCE_MS) continue;
      const awaited = new Set(prospects.flatMap(({ signals }) => signals));
      const neighbours = [...station.blocks.values()].flatMap(({ opposite }) => opposite?.station ?? []);
      for (const each of [station, ...neighbours].filter(onDuty)) giveUpUnused(each, awaited);
    }
  }

  private isSafe(before: Position[], after: Position[]): boolean {
    const stuck = this.planner.stuck(after);
    return stuck === 0 || stuck <= this.planner.stuck(before);
  }

  /** Where a train will come to rest if no more routes are set, as far ahead as it concerns anyone yet. */
  private prospectOf(train: Train): Prospect {
    const { leg, dwell, plan } = train;
    let position: Position = {
      leg,
      goals: this.planner.reachable(leg, this.planner.goalsOf(train.calls)),
      parked: plan.parked,
    };
    let pieces = leg.pieces.slice(Math.max(0, leg.pieces.indexOf(train.head)));
    let distanceM = -train.headM;
    const way: TrackUnit[] = [];
    const signals: SignalUnit[] = [];
    const leavingSoon = dwell && dwell.untilMs - this.world.clock.nowMs <= NOTICE.beforeDepartureMs;
    for (;;) {
      distanceM += lengthOf(pieces);
      if (train.head.track ?? !train.track) for (const { track } of pieces) if (track) way.push(track);
      const calling = pieces.some((piece) => train.callAt(piece));
      const due = calling ? leavingSoon === true && position.leg === leg : distanceM <= NOTICE.distanceM;
      const next = beyond(position);
      if (typeof next === 'object') signals.push(next.signal);
      const onward = typeof next === 'object' && due ? next.signal.leg : undefined;
      if (typeof next !== 'object' || !onward?.pieces.length || !isGiven(onward, next.signal.open))
        return {
          leg: position.leg,
          goals: position.goals,
          parked: plan.parked,
          due,
          way,
          signals,
          calls: train.calls,
        };

      position = { leg: onward, goals: this.planner.reachable(onward, next.goals), parked: plan.parked };
      pieces = onward.pieces;
    }
  }
}

/** A leg's pieces, and those of the legs that its signals lead on to. */
function piecesFrom(first: Leg, onward: (signal: SignalUnit) => Leg | undefined): Piece[] {
  const legs = new Set([first]);
  for (const { next } of legs) legs.add((next && onward(next)) ?? first);
  return [...legs].flatMap(({ pieces }) => pieces);
}

function plannedFirst(legs: Leg[], calls: readonly Call[]): Leg[] {
  const isPlanned = ({ tracks }: Leg): boolean =>
    tracks.some(
      ({ station, element }) => calls.find((call) => call.station === station.code)?.track === element.id,
    );
  return legs.toSorted((a, b) => Number(isPlanned(b)) - Number(isPlanned(a)));
}

const isInTheWay = ({ tracks }: Leg, others: Prospect[]): boolean =>
  others.some(({ way }) => way.some((track) => tracks.includes(track)));

/** The signal is clear, or will be as soon as the switches and the block have answered. */
function isGiven({ route }: Leg, open: boolean): boolean {
  return open || (route?.requested === true && route.proved.every((track) => track.clear));
}
