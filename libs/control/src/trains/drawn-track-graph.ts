import {
  type ElementRef,
  type Facing,
  refKey,
  reverseStep,
  sameRef,
  type TrackStep,
  type NextStep,
} from '@gwanje/territory';
import type { RailwayModel } from '../railway-model';
import type { MovementAuthorities } from './movement-authorities';
import { addTo, type Authority, type TrainStep, type TrackPosition, positionOn } from './position';

/** Bounds the walk, since a loop can lie within one track circuit. */
const MAX_STEPS_IN_A_TRACK = 200;

/** Where a train can go from a drawn track, given the switch positions. */
export class DrawnTrackGraph {
  /** For each track, the steps by which a train can enter it or start from one of its ends. */
  private readonly entrySteps = new Map<string, TrackStep[]>();

  constructor(
    private readonly railway: RailwayModel,
    private readonly authorities: MovementAuthorities,
  ) {
    const { topology } = railway;
    for (const { code: station, drawing } of railway.territory.stations) {
      for (const segment of drawing?.segments.keys() ?? []) {
        for (const step of [true, false].map((forward) => ({ station, segment, forward }))) {
          const track = topology.track(step);
          const behind = topology.nextSteps(reverseStep(step));
          const isInner =
            behind.length > 0 && behind.every((way) => sameRef(topology.track(way.step), track));
          if (!isInner) addTo(this.entrySteps, refKey(track), step);
        }
      }
    }
  }

  isDrawn(key: string): boolean {
    return this.entrySteps.has(key);
  }

  /** The adjacent tracks, whatever the switch positions. */
  neighbours(key: string): ElementRef[] {
    return (this.entrySteps.get(key) ?? []).flatMap((step) => this.tracksBehind(step));
  }

  /** The steps by which a train comes onto the track from outside the territory. */
  stepsFromOutside(key: string): TrackStep[] {
    return (this.entrySteps.get(key) ?? []).filter((step) => this.isEdge(reverseStep(step)));
  }

  stepFrom(from: ElementRef, key: string): TrackStep | undefined {
    return this.entrySteps
      .get(key)
      ?.find((step) => this.tracksBehind(step).some((track) => sameRef(track, from)));
  }

  stepFacing(facing: Facing, key: string): TrackStep | undefined {
    return this.entrySteps.get(key)?.find((step) => this.headingOf(step) === facing);
  }

  onward(position: TrackPosition): TrainStep[] {
    return this.startsOf(position).flatMap((start) =>
      this.walk(start).flatMap(({ beyond, authority }) =>
        beyond && this.canEnter(beyond)
          ? {
              to: positionOn(this.railway.topology.track(beyond), { step: beyond, from: position.track }),
              authority,
            }
          : [],
      ),
    );
  }

  leadsOutside(position: TrackPosition): boolean {
    return this.startsOf(position).some((start) => this.walk(start).some(({ last }) => this.isEdge(last)));
  }

  /** Whether the track leads on for some position of the switches. */
  continues(position: TrackPosition): boolean {
    return this.startsOf(position).some((start) =>
      this.walk(start).some(({ beyond, blocked }) => beyond ?? blocked),
    );
  }

  /** The entry step of a train that has reversed on this track. */
  reversedStep(step: TrackStep): TrackStep {
    return reverseStep(this.walk(step)[0]?.last ?? step);
  }

  headingOf(step: TrackStep): Facing {
    const { topology } = this.railway;
    const [from, to] = [topology.endNode(reverseStep(step)), topology.endNode(step)];
    if (from.x !== to.x) return to.x > from.x ? 'right' : 'left';
    return to.y > from.y ? 'down' : 'up';
  }

  private startsOf({ step, key }: TrackPosition): TrackStep[] {
    return step ? [step] : (this.entrySteps.get(key) ?? []);
  }

  /** Each path through a step's track. It is `blocked` if it meets a switch that is set against it. */
  private walk(
    last: TrackStep,
    authority: Authority = 'free',
    depth = 0,
  ): { last: TrackStep; beyond?: TrackStep; authority: Authority; blocked?: boolean }[] {
    const { topology } = this.railway;
    const signals = topology.signalsAfter(last);
    const past =
      signals.length > 0 && authority !== 'stop' ? this.authorities.authorityPast(signals) : 'free';
    if (past !== 'free') authority = past;
    const all = topology.nextSteps(last);
    const open = all.filter((way) => this.isOpen(way));
    if (open.length === 0 || depth > MAX_STEPS_IN_A_TRACK)
      return [{ last, authority, blocked: all.length > 0 }];
    return open.flatMap(({ step }) =>
      sameRef(topology.track(step), topology.track(last))
        ? this.walk(step, authority, depth + 1)
        : { last, beyond: step, authority },
    );
  }

  /** A track with a switch set against the train can be entered only if a signal stands before that switch. */
  private canEnter(step: TrackStep): boolean {
    return this.walk(step).some(({ blocked, authority }) => !blocked || authority !== 'free');
  }

  /** A switch that is not detected could lie either way. */
  private isOpen({ needs }: NextStep): boolean {
    return (
      !needs || (this.railway.state('switch', needs.switch)?.position ?? needs.position) === needs.position
    );
  }

  private isEdge(step: TrackStep): boolean {
    const { topology } = this.railway;
    const ways = topology.nextSteps(step);
    // A station with no link is never seen, so a train that runs into it has left the territory.
    return !topology.endNode(step).buffer && ways.every((way) => !this.railway.linkOf(way.step.station));
  }

  private tracksBehind(step: TrackStep): ElementRef[] {
    const { topology } = this.railway;
    const behind = topology.nextSteps(reverseStep(step)).map((way) => topology.track(way.step));
    return behind.filter((track) => !sameRef(track, topology.track(step)));
  }
}
