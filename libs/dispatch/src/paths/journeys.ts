import type { Instant, Train } from '@gwanje/contract';
import { isTrack } from '@gwanje/territory';
import { type Position, positionOn, type Rake, type Run, type Traffic } from '@gwanje/control';
import { Approaches } from './approaches';
import { COSTS, dutiesOf, type Duty, type Goal, Goals } from './goals';
import { Journey, type Traveller } from './journey';
import type { Move } from './moves';
import { Network } from './network';
import { Pathfinder } from './pathfinder';
import { type Gate, spotOn, type Stretch } from './stretch';

const UNKNOWN_CLASS = { lengthM: 200, speedKmh: 100 };
const AT_REST_MS = 120_000;

interface Start {
  train: Train;
  runs: readonly Run[];
  rakeState: number;
  traveller: Traveller;
  move?: Move;
}

/** Gives the route that a signal has been cleared for, or is being cleared for. With `fleet` it is for every train. */
export type Given = (gate: Gate) => { stretch: Stretch; fleet: boolean } | undefined;

/** No route can be set for a turn that the plan does not have, if the train is too long to stand behind its signal. */
const turnsOverItsTail = ({ turn, cost, spots }: Move, { tail }: Rake): boolean =>
  turn !== undefined && cost >= COSTS.otherDirection && !spots.some(({ key }) => key === tail.position.key);

/** Works out the journeys of the trains on the railway, and of those to come. */
export class Journeys {
  readonly pathfinder: Pathfinder;
  private readonly goals: Goals;
  private readonly approaches: Approaches;
  private readonly starts = new WeakMap<Rake, Start>();

  constructor(
    private readonly traffic: Traffic,
    private readonly given: Given,
  ) {
    const { plant, book, progress } = traffic;
    const network = new Network(plant.topology);
    this.pathfinder = new Pathfinder(network);
    this.goals = new Goals(plant.topology, progress.places);
    this.approaches = new Approaches(plant, book.ways, network);
  }

  /** Each as far as the first route that it still needs. */
  all(now: Instant): Journey[] {
    const runs = this.traffic.schedule.around(now);
    const journeys: Journey[] = [];
    for (const rake of this.traffic.book.occupancy.rakes.values()) {
      const { traveller, move } = this.startOf(rake, runs, now);
      if (move && rake.state !== 'waiting') journeys.push(this.follow(rake, traveller, move, now));
    }
    return journeys;
  }

  /** A train's journey if its calls were these. */
  withDuties({ traveller }: Journey, duties: readonly Duty[], now: Instant): Journey | undefined {
    const rake = this.traffic.book.occupancy.rakes.get(traveller.train?.id ?? '');
    if (!rake) return this.ahead({ ...traveller, duties }, now);
    const [move] = this.firstMoves([rake.head.position], this.goalOf(rake, duties));
    return move && this.follow(rake, { ...traveller, duties }, move, now);
  }

  /** For a run that has yet to appear. */
  coming(run: Run, appearsMs: number, now: Instant): Journey | undefined {
    const duties = dutiesOf(this.traffic.schedule, run, 0);
    return this.ahead({ ...this.sizeOf(run), duties, under: [], sinceMs: appearsMs }, now);
  }

  private ahead(traveller: Traveller, now: Instant): Journey | undefined {
    const [duty] = traveller.duties;
    const [move] = duty ? this.firstMoves(this.entrancesOf(duty), this.goals.of(traveller.duties)) : [];
    return move && new Journey(this.pathfinder, traveller, move, now);
  }

  private entrancesOf({ run: { plan }, call }: Duty): Position[] {
    const { plant, book, progress } = this.traffic;
    const { ways } = book;
    if (plan.enters) {
      const { track, facing } = plan.enters;
      const position = positionOn(track);
      return [{ ...position, step: facing && ways.drawn.stepFacing(facing, position.key) }];
    }
    const { station, track } = call;
    const tracks = (plant.topology.station(station)?.elements ?? []).filter(isTrack);
    const entries =
      call.arriveMs === undefined && track !== undefined
        ? []
        : tracks.flatMap(({ id }) => ways.entering({ station, id }) ?? []);
    return entries.length > 0
      ? entries
      : [...progress.places.serving(call)].map((id) => positionOn({ station, id }));
  }

  /** It changes only when the train or the timetable does. */
  private startOf(rake: Rake, runs: readonly Run[], now: Instant): Start {
    const { book, schedule, plant } = this.traffic;
    const train = book.trainOf(rake);
    const atRest = now.monotonicMs > rake.steppedMs + AT_REST_MS;
    const rakeState = 4 * rake.behind.length + 2 * Number(atRest) + Number(rake.turning);
    let start = this.starts.get(rake);
    if (start?.train === train && start.runs === runs && start.rakeState === rakeState) return start;
    const run = schedule.runOf(train);
    const duties = run ? dutiesOf(schedule, run, train.run?.call ?? 0) : [];
    const traveller = {
      train,
      duties,
      ...this.sizeOf(run),
      under: rake.parts.map(({ position }) => spotOn(plant.topology, position.track)),
      sinceMs: now.wallMs - (now.monotonicMs - rake.steppedMs),
    };
    const moves = this.firstMoves([rake.head.position], this.goalOf(rake, duties));
    const move = (atRest ? moves.find((each) => !turnsOverItsTail(each, rake)) : undefined) ?? moves[0];
    this.starts.set(rake, (start = { train, runs, rakeState, traveller, move }));
    return start;
  }

  /** The describer learns that a train has changed ends only when it moves off. */
  private goalOf({ turning, head: { position } }: Rake, duties: readonly Duty[]): Goal {
    const goal = this.goals.of(duties);
    const hasTurned =
      turning &&
      duties[0]?.index === 0 &&
      !(duties[0].forms && goal.tracks.has(position.key) && goal.then === 'turn');
    return hasTurned ? this.goals.turningOn(position.track.station, position.key, goal) : goal;
  }

  private firstMoves(positions: readonly Position[], goal: Goal): Move[] {
    return this.pathfinder.ranked(
      positions.flatMap((position) => this.approaches.from(position)),
      goal,
    );
  }

  private follow(rake: Rake, traveller: Traveller, first: Move, now: Instant): Journey {
    const { book } = this.traffic;
    const journey = new Journey(this.pathfinder, traveller, first, now);
    for (let move: Move | undefined = first; move;) {
      for (const { key } of journey.obstructedBy ? [] : move.spots) {
        // Of two trains on one track, the later stands behind the earlier.
        const [other = rake] = book.occupancy.on(key);
        if (other === rake || other.state !== 'present') continue;
        journey.obstructed = journey.legs.length - 1;
        journey.obstructedBy ??= book.trainOf(other);
      }
      const place = journey.end;
      if (!place) break;
      const given = place.gate.automatic ? undefined : this.given(place.gate);
      // A route beyond another train is that train's.
      const own = given && (given.fleet || !journey.obstructedBy) ? given.stretch : undefined;
      const taken = place.moves.find(({ stretch }) => !own || stretch === own);
      const committed = place.gate.automatic || own !== undefined;
      if (taken) journey.add(taken, place, committed);
      move = committed ? taken : undefined;
    }
    return journey;
  }

  private sizeOf(run: Run | undefined): Pick<Traveller, 'lengthM' | 'speedMps'> {
    const kind = this.traffic.schedule.timetable?.classes.find(({ name }) => name === run?.plan.class);
    return {
      lengthM: kind?.lengthM ?? UNKNOWN_CLASS.lengthM,
      speedMps: (kind?.speedKmh ?? UNKNOWN_CLASS.speedKmh) / 3.6,
    };
  }
}
