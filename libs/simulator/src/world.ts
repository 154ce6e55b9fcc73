import type { Text } from '@gwanje/texts';
import { seededRandom } from '@gwanje/link';
import type { Territory } from '@gwanje/territory';
import { Clock } from './clock';
import { SimulatedStation } from './station/station';
import type { TrainEvent, TrainPlan } from './trains/journey';
import { Network } from './trains/network';
import { placeFor } from './trains/placing';
import { Stationmasters } from './trains/stationmasters';
import { Train } from './trains/train';
import { say } from './refusal';

const TRAIN_STEP_MS = 500;
const STEPS_PER_STATIONMASTERS_ROUND = 10;

/** A territory's interlockings, equipment and trains. It is told the time, and does no I/O. */
export class World {
  readonly clock = new Clock();
  readonly stations = new Map<string, SimulatedStation>();
  readonly trains = new Set<Train>();
  readonly network: Network;
  readonly random: () => number;
  /** The stations whose logic has yet to see a change. */
  readonly unsettled = new Set<SimulatedStation>();
  readonly trainListeners = new Set<(event: TrainEvent, train: Train) => void>();
  readonly stationmasters: Stationmasters;
  private trainsRunning = false;
  private steps = 0;

  constructor(
    readonly territory: Territory,
    { seed = 1 }: { seed?: number } = {},
  ) {
    this.random = seededRandom(seed);
    const profiles = new Map(
      territory.links.flatMap(({ stations, profile }) =>
        stations.map(({ code }) => [code, profile] as const),
      ),
    );
    for (const plan of territory.stations)
      this.stations.set(plan.code, new SimulatedStation(this, plan, profiles.get(plan.code) ?? 'ldts-eis'));
    for (const station of this.stations.values()) station.connect();
    this.network = new Network(this);
    this.stationmasters = new Stationmasters(this);
    for (const station of this.stations.values()) giveUsualDirections(station);
    this.settle();
  }

  station(code: string): SimulatedStation {
    const station = this.stations.get(code);
    if (!station) throw new RangeError(`The territory has no station ${code}`);
    return station;
  }

  /** Runs everything up to a simulated time. The result does not depend on how that time is divided among calls. */
  advance(toMs: number): void {
    this.settle();
    this.clock.advance(toMs, () => this.settle());
  }

  /** Lets the interlockings work out what follows from any change, and reports it. */
  settle(): void {
    if (this.unsettled.size === 0) return;
    const worked = new Set<SimulatedStation>();
    // A station that is touched again joins the end of the set, so this runs until nothing changes.
    for (const station of this.unsettled) {
      this.unsettled.delete(station);
      worked.add(station);
      station.work();
    }
    for (const station of worked) station.reportAll();
  }

  /** With `onlyIfRoom`, a train is also refused if it could lock others in, or be locked in. */
  addTrain(plan: TrainPlan, { onlyIfRoom = false } = {}): { train: Train } | { refusal: Text } {
    const place = placeFor(this, plan);
    if ('refusal' in place) return place;
    if (onlyIfRoom && !this.stationmasters.hasRoomFor(place.leg, plan.calls ?? []))
      return { refusal: say('The line has no room for another train', '열차를 더 넣을 여유가 없습니다') };
    place.block?.section.become('approved', place.block.from);
    const train = new Train(this, plan, place.leg, place.headAtM);
    train.speedMps = place.speedMps;
    this.trains.add(train);
    if (!this.trainsRunning) this.runTrainsLater();
    this.settle();
    return { train };
  }

  private runTrainsLater(): void {
    this.trainsRunning = this.trains.size > 0;
    if (!this.trainsRunning) return;
    this.clock.after(TRAIN_STEP_MS, () => {
      for (const train of this.trains) {
        train.run(TRAIN_STEP_MS / 1000);
        this.settle();
      }
      if (this.steps++ % STEPS_PER_STATIONMASTERS_ROUND === 0) this.stationmasters.work();
      this.runTrainsLater();
    });
  }
}

/** An automatic block that trains leave by from one end only starts given that way. */
function giveUsualDirections(station: SimulatedStation): void {
  for (const end of station.blocks.values()) {
    if (end.element.working === 'automatic' && end.routes.length > 0 && end.opposite?.routes.length === 0)
      end.section.become('approved', end);
  }
}
