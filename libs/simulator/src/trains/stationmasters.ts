import type { TrackUnit } from '../field/track';
import type { RouteUnit } from '../interlocking/route';
import { obstacleTo } from '../interlocking/route-checks';
import type { SimulatedStation } from '../station/station';
import type { World } from '../world';
import type { Call } from './journey';
import type { Leg } from './legs';
import { lengthOf, tracksOf } from './pieces';
import { beyond, Planner, type Position } from './planner';
import type { Train } from './train';

/** A route is set when its train is this near, or this soon to leave. */
const NOTICE = { distanceM: 1500, beforeDepartureMs: 12_000 };

interface Prospect extends Position {
  /** The train is ready for the signal at the end of this leg. */
  due: boolean;
  /** The tracks that it will run over to get there. */
  way: TrackUnit[];
  /** The routes on that way whose signals have yet to clear. */
  unclear: RouteUnit[];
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
    for (const [index, prospect] of prospects.entries()) {
      for (const route of prospect.unclear) if (onDuty(route.station)) clearSignal(route);
      const next = prospect.due && !prospect.parked ? beyond(prospect) : undefined;
      if (typeof next !== 'object' || !onDuty(next.signal.station)) continue;
      const { signal, goals } = next;
      if (signal.route) {
        if (signal.route.phase === 'locked') clearSignal(signal.route);
        continue;
      }
      const others = prospects.filter((other) => other !== prospect);
      for (const leg of this.planner.legsFor(signal, goals)) {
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
    return this.isSafe(prospects, [
      ...prospects,
      { leg, goals: this.planner.reachable(leg, this.planner.goalsOf(calls)) },
    ]);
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
    const unclear: RouteUnit[] = [];
    const leavingSoon = dwell && dwell.untilMs - this.world.clock.nowMs <= NOTICE.beforeDepartureMs;
    for (;;) {
      distanceM += lengthOf(pieces);
      if (train.head.track ?? !train.track) way.push(...tracksOf(pieces));
      const calling = pieces.some((piece) => train.callAt(piece));
      const due = calling ? leavingSoon === true && position.leg === leg : distanceM <= NOTICE.distanceM;
      const next = beyond(position);
      const onward = typeof next === 'object' && due ? next.signal.leg : undefined;
      if (typeof next !== 'object' || !onward?.pieces.length || !isGiven(onward, next.signal.open))
        return { ...position, due, way, unclear };
      if (onward.route && !onward.route.cleared) unclear.push(onward.route);
      position = { leg: onward, goals: this.planner.reachable(onward, next.goals), parked: plan.parked };
      pieces = onward.pieces;
    }
  }
}

const isInTheWay = ({ tracks }: Leg, others: Prospect[]): boolean =>
  others.some(({ way }) => way.some((track) => tracks.includes(track)));

/** The signal is clear, or will be as soon as the switches and the block have answered. */
function isGiven({ route }: Leg, open: boolean): boolean {
  return open || (route?.requested === true && route.proved.every((track) => track.clear));
}

function isFree(route: RouteUnit): boolean {
  const { phase, station, block, proved, signal } = route;
  if (phase !== 'free' || station.signalsHeld || signal?.failed) return false;
  return proved.every((track) => track.clear) && !obstacleTo(route) && !block?.section.refusalToDepart(block);
}

function clearSignal(route: RouteUnit): void {
  const { station, block, element } = route;
  if (station.signalsHeld) return;
  if (block && block.section.from !== block && !block.section.refusalToDepart(block))
    station.operate('block.depart', block.element.id, 'station');
  if (route.phase === 'locked' && !route.requested) station.operate('route.reclear', element.id, 'station');
}
