import {
  type ElementRef,
  type Facing,
  refKey,
  reversed,
  sameRef,
  type Step,
  type Way,
} from '@gwanje/territory';
import type { Plant } from '../plant';
import type { Authorities } from './authorities';
import { addTo, type Authority, type Move, type Position, positionOn } from './position';

/** Ends a walk round a loop that lies within one track circuit. */
const MOST_STEPS_IN_A_TRACK = 200;

/** Where a train can go from a drawn track, as the switches lie. */
export class DrawnWays {
  /** For each track, the steps by which a train comes onto it or starts from one of its ends. */
  private readonly waysIn = new Map<string, Step[]>();

  constructor(
    private readonly plant: Plant,
    private readonly authorities: Authorities,
  ) {
    const { topology } = plant;
    for (const { code: station, drawing } of plant.territory.stations) {
      for (const segment of drawing?.segments.keys() ?? []) {
        for (const step of [true, false].map((forward) => ({ station, segment, forward }))) {
          const track = topology.track(step);
          const behind = topology.waysOn(reversed(step));
          const isInner =
            behind.length > 0 && behind.every((way) => sameRef(topology.track(way.step), track));
          if (!isInner) addTo(this.waysIn, refKey(track), step);
        }
      }
    }
  }

  isDrawn(key: string): boolean {
    return this.waysIn.has(key);
  }

  /** Whichever way the switches lie. */
  neighbours(key: string): ElementRef[] {
    return (this.waysIn.get(key) ?? []).flatMap((step) => this.tracksBehind(step));
  }

  /** The steps by which a train comes onto the track from outside the territory. */
  waysFromOutside(key: string): Step[] {
    return (this.waysIn.get(key) ?? []).filter((step) => this.isEdge(reversed(step)));
  }

  stepFrom(from: ElementRef, key: string): Step | undefined {
    return this.waysIn
      .get(key)
      ?.find((step) => this.tracksBehind(step).some((track) => sameRef(track, from)));
  }

  stepFacing(facing: Facing, key: string): Step | undefined {
    return this.waysIn.get(key)?.find((step) => this.headingOf(step) === facing);
  }

  onward(position: Position): Move[] {
    return this.startsOf(position).flatMap((start) =>
      this.walk(start).flatMap(({ beyond, authority }) =>
        beyond && this.canEnter(beyond)
          ? {
              to: positionOn(this.plant.topology.track(beyond), { step: beyond, from: position.track }),
              authority,
            }
          : [],
      ),
    );
  }

  leadsOutside(position: Position): boolean {
    return this.startsOf(position).some((start) => this.walk(start).some(({ last }) => this.isEdge(last)));
  }

  /** Whether there is a way on, if only the switches lay for it. */
  continues(position: Position): boolean {
    return this.startsOf(position).some((start) =>
      this.walk(start).some(({ beyond, blocked }) => beyond ?? blocked),
    );
  }

  /** The step by which a train that has changed ends may be taken to have come. */
  turned(step: Step): Step {
    return reversed(this.walk(step)[0]?.last ?? step);
  }

  headingOf(step: Step): Facing {
    const { topology } = this.plant;
    const [from, to] = [topology.end(reversed(step)), topology.end(step)];
    if (from.x !== to.x) return to.x > from.x ? 'right' : 'left';
    return to.y > from.y ? 'down' : 'up';
  }

  private startsOf({ step, key }: Position): Step[] {
    return step ? [step] : (this.waysIn.get(key) ?? []);
  }

  /** Each way through a step's track. `blocked` is where it meets a switch that lies against it. */
  private walk(
    last: Step,
    authority: Authority = 'free',
    depth = 0,
  ): { last: Step; beyond?: Step; authority: Authority; blocked?: boolean }[] {
    const { topology } = this.plant;
    const signals = topology.signalsAfter(last);
    const past = signals.length > 0 && authority !== 'stop' ? this.authorities.past(signals) : 'free';
    if (past !== 'free') authority = past;
    const all = topology.waysOn(last);
    const open = all.filter((way) => this.isOpen(way));
    if (open.length === 0 || depth > MOST_STEPS_IN_A_TRACK)
      return [{ last, authority, blocked: all.length > 0 }];
    return open.flatMap(({ step }) =>
      sameRef(topology.track(step), topology.track(last))
        ? this.walk(step, authority, depth + 1)
        : { last, beyond: step, authority },
    );
  }

  /** A train may stop at a signal short of a switch that lies against it. Otherwise it would not be let in. */
  private canEnter(step: Step): boolean {
    return this.walk(step).some(({ blocked, authority }) => !blocked || authority !== 'free');
  }

  /** A switch that is not detected could lie either way. */
  private isOpen({ needs }: Way): boolean {
    return (
      !needs || (this.plant.state('switch', needs.switch)?.position ?? needs.position) === needs.position
    );
  }

  private isEdge(step: Step): boolean {
    const { topology } = this.plant;
    const ways = topology.waysOn(step);
    // A station with no link is never seen, so a train that runs into it has left.
    return !topology.end(step).buffer && ways.every((way) => !this.plant.linkOf(way.step.station));
  }

  private tracksBehind(step: Step): ElementRef[] {
    const { topology } = this.plant;
    const behind = topology.waysOn(reversed(step)).map((way) => topology.track(way.step));
    return behind.filter((track) => !sameRef(track, topology.track(step)));
  }
}
