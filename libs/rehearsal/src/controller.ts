import type { TrainCommand } from '@gwanje/contract';
import type { Action } from '@gwanje/protocol';
import type { SimulatedStation, Train } from '@gwanje/simulator';
import type { Stage } from './stage';
import type { Truth } from './truth';

const USER = 'rehearsal';
const REASON = 'after a call to the driver or the station';

/**
 * Stands in for the person at the desk, who does what AUTO leaves to people: putting numbers right, clearing a signal
 * again, releasing a route that a fault has left locked. A thing is seen to when it is still wrong at the next look.
 */
export class Controller {
  readonly interventions = { numbers: 0, routes: 0 };
  private noticed = new Set<unknown>();
  private noticing = new Set<unknown>();

  constructor(
    private readonly stage: Stage,
    private readonly truth: Truth,
  ) {}

  look(): void {
    [this.noticed, this.noticing] = [this.noticing, new Set()];
    this.lookAtNumbers();
    for (const station of this.stage.world.stations.values()) this.lookAtRoutes(station);
  }

  private persists(matter: unknown): boolean {
    this.noticing.add(matter);
    return this.noticed.has(matter);
  }

  private lookAtNumbers(): void {
    const { centre, world } = this.stage;
    const { trains: numbers } = centre.traffic.book;
    const known = new Set<Train | undefined>();
    for (const entry of [...numbers.values()]) {
      const { id, number, doubt, temporary, station } = entry;
      const live = centre.traffic.plant.station(station)?.status.live;
      const right = this.truth.isRight(entry);
      const train = this.truth.trainNumbered(number);
      if (right || !live) known.add(train);
      if (!live || (right && !doubt) || temporary || !this.persists(`${id} ${right}`)) continue;
      if (!right && !doubt) this.truth.noteSilentlyWrong(entry);
      if (right) this.correct({ action: 'confirm', number, id });
      // It is moved below, if its train is still there.
      else if (!train || !world.trains.has(train) || train.number !== number || doubt === 'duplicate')
        this.correct({ action: 'delete', number, id });
    }
    for (const train of world.trains) {
      const { track, number } = train;
      if (known.has(train) || !track?.occupied || !track.trains.has(train) || !this.persists(train)) continue;
      const place = { number, station: track.station.code, track: track.name, kind: track.element.kind };
      if (!centre.traffic.plant.station(place.station)?.status.live) continue;
      this.correct({
        action: centre.traffic.book.withNumber(number).length > 0 ? 'move' : 'insert',
        ...place,
      });
    }
  }

  private lookAtRoutes(station: SimulatedStation): void {
    for (const route of station.routes.values()) {
      const { phase, requested, proved, tracks, signal, element } = route;
      if (
        phase === 'locked' &&
        !requested &&
        !signal?.failed &&
        proved.every(({ clear }) => clear) &&
        this.persists(route)
      )
        this.command(station, element, 'route.reclear');
      const left = tracks.filter(({ lockedBy }) => lockedBy.has(route));
      const abandoned =
        phase === 'entered' && !route.fleet && left.every(({ clear, trains }) => clear && trains.size === 0);
      if (!abandoned || !this.persists(element)) continue;
      this.command(station, element, 'route.cancel');
      // Or AUTO would keep off the signal, as it does after anyone's cancellation.
      this.stage.centre.automation.auto.apply(
        { action: 'station.on', station: station.code },
        USER,
        this.stage.now,
      );
    }
  }

  private correct(command: TrainCommand): void {
    this.interventions.numbers++;
    this.stage.centre.traffic.corrections.apply({ ...command, reason: REASON }, USER, this.stage.now);
  }

  private command(
    { code }: SimulatedStation,
    { name, kind }: SimulatedStation['plan']['elements'][number],
    action: Action,
  ): void {
    this.interventions.routes++;
    this.stage.command(USER, { station: code, element: name, kind, action, reason: REASON });
  }
}
