import type { Profile } from '@gwanje/protocol';
import { type Text, translate } from '@gwanje/texts';
import { seededRandom } from '@gwanje/link';
import type { Territory } from '@gwanje/territory';
import { SimulatedClock } from './clock';
import { SimulatedStation } from './station/station';
import type { SimulatedTrainEvent, SimulatedTrainPlan } from './trains/journey';
import { TrackNetwork } from './trains/track-network';
import { findPlacement } from './trains/placement';
import { Stationmasters } from './trains/stationmasters';
import { SimulatedTrain } from './trains/train';

const TRAIN_STEP_MS = 500;
const STEPS_PER_STATIONMASTERS_ROUND = 10;

/** A territory's simulated interlockings, equipment and trains. It does no I/O, and its caller advances its time. */
export class SimulationWorld {
  readonly clock = new SimulatedClock();
  readonly stations = new Map<string, SimulatedStation>();
  readonly trains = new Set<SimulatedTrain>();
  readonly network: TrackNetwork;
  readonly random: () => number;
  /** The stations whose interlocking has a change to process. */
  readonly unsettled = new Set<SimulatedStation>();
  readonly trainListeners = new Set<(event: SimulatedTrainEvent, train: SimulatedTrain) => void>();
  readonly stationmasters: Stationmasters;
  private trainsRunning = false;
  private steps = 0;

  constructor(
    readonly territory: Territory,
    { seed = 1 }: { seed?: number } = {},
  ) {
    this.random = seededRandom(seed);
    const profiles = new Map<string, Profile>();
    for (const { stations, profile } of territory.links)
      for (const { code } of stations) profiles.set(code, profile);
    for (const plan of territory.stations)
      this.stations.set(plan.code, new SimulatedStation(this, plan, profiles.get(plan.code) ?? 'ldts-eis'));
    for (const station of this.stations.values()) station.connect();
    this.network = new TrackNetwork(this);
    this.stationmasters = new Stationmasters(this);
    for (const station of this.stations.values()) setInitialBlockDirections(station);
    this.settle();
  }

  station(code: string): SimulatedStation {
    const station = this.stations.get(code);
    if (!station) throw new RangeError(`The territory has no station ${code}`);
    return station;
  }

  /** Runs the simulation up to a time. The result does not depend on how that time is divided among calls. */
  advance(toMs: number): void {
    this.settle();
    this.clock.advance(toMs, () => this.settle());
  }

  /** Runs the interlockings until nothing changes, then reports the new states. */
  settle(): void {
    if (this.unsettled.size === 0) return;
    const worked = new Set<SimulatedStation>();
    // A station that changes again is added back to the end of the set, so this loop runs until all are stable.
    for (const station of this.unsettled) {
      this.unsettled.delete(station);
      worked.add(station);
      station.update();
    }
    for (const station of worked) station.reportAll();
  }

  /** With `onlyIfRoom`, a train is also refused if it could cause a deadlock. */
  addTrain(
    plan: SimulatedTrainPlan,
    { onlyIfRoom = false } = {},
  ): { train: SimulatedTrain } | { refusal: Text } {
    const placement = findPlacement(this, plan);
    if ('refusal' in placement) return placement;
    if (onlyIfRoom && !this.stationmasters.hasRoomFor(placement.leg, plan.calls ?? []))
      return { refusal: translate('simulator.noRoomForTrain') };
    placement.block?.section.setPhase('approved', placement.block.from);
    const train = new SimulatedTrain(this, plan, placement.leg, placement.headAtM);
    train.speedMps = placement.speedMps;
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
      if (this.steps++ % STEPS_PER_STATIONMASTERS_ROUND === 0) this.stationmasters.update();
      this.runTrainsLater();
    });
  }
}

/** An automatic block with departure routes at only one end starts set in that direction. */
function setInitialBlockDirections(station: SimulatedStation): void {
  for (const end of station.blocks.values()) {
    if (end.element.working === 'automatic' && end.routes.length > 0 && end.opposite?.routes.length === 0)
      end.section.setPhase('approved', end);
  }
}
