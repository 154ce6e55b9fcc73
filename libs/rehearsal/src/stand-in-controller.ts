import { trainNumberKey, type TrainCommand } from '@gwanje/contract';
import type { Action } from '@gwanje/protocol';
import type { SimulatedStation, SimulatedTrain } from '@gwanje/simulator';
import type { Harness } from './harness';
import type { GroundTruth } from './ground-truth';
import type { Element } from '@gwanje/territory';

const USER = 'rehearsal';
const REASON = 'after a call to the driver or the station';

/**
 * Plays the controller, who does what AUTO leaves to people: correcting numbers, clearing a signal again, and
 * cancelling a route that a fault left locked. It acts on a problem that it sees in two inspections in a row.
 */
export class StandInController {
  readonly interventions = { numbers: 0, routes: 0 };
  private seenLastTime = new Set<unknown>();
  private seenThisTime = new Set<unknown>();

  constructor(
    private readonly harness: Harness,
    private readonly groundTruth: GroundTruth,
  ) {}

  inspect(): void {
    this.seenLastTime = this.seenThisTime;
    this.seenThisTime = new Set();
    this.fixNumbers();
    for (const station of this.harness.world.stations.values()) this.fixRoutes(station);
  }

  private persists(problem: unknown): boolean {
    this.seenThisTime.add(problem);
    return this.seenLastTime.has(problem);
  }

  private fixNumbers(): void {
    const { ledger, railway, world } = this.harness;
    const numbers = ledger.of('train');
    const known = new Set<SimulatedTrain | undefined>();
    for (const entry of [...numbers.values()]) {
      const { id, number, doubt, temporary, station } = entry;
      const live = railway.stations.get(station)?.status.live;
      const right = this.groundTruth.isCorrect(entry);
      const train = this.groundTruth.trainNumbered(number);
      if (right || !live) known.add(train);
      if (!live || (right && !doubt) || temporary || !this.persists(`${id} ${right}`)) continue;
      if (!right && !doubt) this.groundTruth.noteSilentlyWrong(entry);
      if (right) this.correct({ action: 'confirm', number, id });
      // If the train still exists, the next loop moves its number instead.
      else if (!train || !world.trains.has(train) || train.number !== number || doubt === 'duplicate')
        this.correct({ action: 'delete', number, id });
    }
    for (const train of world.trains) {
      const { track, number } = train;
      if (known.has(train) || !track?.occupied || !track.trains.has(train) || !this.persists(train)) continue;
      const place = { number, station: track.station.code, track: track.name, kind: track.element.kind };
      if (!railway.stations.get(place.station)?.status.live) continue;
      const exists = [...numbers.values()].some(
        (each) => trainNumberKey(each.number) === trainNumberKey(number),
      );
      this.correct({ action: exists ? 'move' : 'insert', ...place });
    }
  }

  private fixRoutes(station: SimulatedStation): void {
    for (const route of station.routes.values()) {
      const { phase, requested, proved, tracks, signal, element } = route;
      const atStop = phase === 'locked' && !requested && !signal?.failed;
      if (atStop && proved.every(({ clear }) => clear) && this.persists(route))
        this.command(station, element, 'route.reclear');
      const left = tracks.filter(({ lockedBy }) => lockedBy.has(route));
      const abandoned =
        phase === 'entered' && !route.fleet && left.every(({ clear, trains }) => clear && trains.size === 0);
      if (!abandoned || !this.persists(element)) continue;
      this.command(station, element, 'route.cancel');
      // Switching AUTO on again ends the override that any person's cancellation puts on the signal.
      const command = { action: 'station.on', station: station.code } as const;
      this.harness.centre.perform({ name: 'switchAuto', request: { command }, user: USER });
    }
  }

  private correct(command: TrainCommand): void {
    this.interventions.numbers++;
    const request = { command: { ...command, reason: REASON } };
    this.harness.centre.perform({ name: 'correctTrainNumber', request, user: USER });
  }

  private command({ code }: SimulatedStation, { name, kind }: Element, action: Action): void {
    this.interventions.routes++;
    this.harness.command(USER, { station: code, element: name, kind, action, reason: REASON });
  }
}
