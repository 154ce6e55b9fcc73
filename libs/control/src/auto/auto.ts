import type { AutoCommand, AutoOverview, Explanation, Fact, Instant, Train } from '@gwanje/contract';
import type { FactLog } from '../fact-log';
import type { Traffic } from '../traffic';
import type { OwnCommands } from './own-commands';
import type { Journey } from './paths/journey';
import { Journeys } from './paths/journeys';
import { Deadlocks } from './setting/deadlock';
import { type Decision, Dispatcher, dueMs } from './setting/dispatcher';
import { Reservations } from './setting/reservations';
import { Scene } from './setting/scene';
import { Setter } from './setting/setter';
import { Switchboard } from './switchboard';
import { WAITS } from './waits';

/** Rounds come this often while the railway changes, and while it does not. */
const ROUND_MS = { busy: 2000, quiet: 3000 };
/** A wait is put on record once it has lasted this long, and the train is this near the signal. */
const RECORDED = { afterMs: 15_000, withinMs: 30_000 };

/** Automatic route setting: it sets each train's routes from the timetable, at the stations that are in AUTO. */
export class Auto {
  readonly journeys: Journeys;
  private readonly switchboard: Switchboard;
  private readonly setter: Setter;
  private readonly reservations: Reservations;
  private readonly dispatcher: Dispatcher;
  private readonly deadlocks: Deadlocks;
  private decisions = new Map<string, Decision & { sinceMs: number }>();
  private roundMs = -Infinity;
  private changed = false;

  constructor(
    private readonly traffic: Traffic,
    log: FactLog,
    commands: OwnCommands,
  ) {
    const { plant } = traffic;
    this.switchboard = new Switchboard(plant, log);
    this.setter = new Setter(plant, commands);
    this.journeys = new Journeys(traffic, this.setter.given);
    const { pathfinder } = this.journeys;
    this.deadlocks = new Deadlocks(pathfinder);
    this.reservations = new Reservations(plant, pathfinder.network.gates);
    this.dispatcher = new Dispatcher(traffic, pathfinder, commands, this.setter, this.reservations);
  }

  resume(now: Instant): void {
    this.switchboard.resume(now);
  }

  observe(fact: Fact, now: Instant): void {
    this.changed ||= fact.type === 'indication' || fact.type === 'command';
    this.switchboard.observe(fact, now);
    const gate = fact.type === 'command' && this.reservations.gateOf(fact.command);
    if (!gate) return;
    const coming = this.journeys
      .all(now)
      .find(({ legs, obstructed }) =>
        legs.some(({ place }, index) => place?.gate === gate && index <= obstructed),
      );
    this.reservations.note(gate, fact.command, coming?.traveller.train?.id, now);
    this.setter.yieldAt(gate);
  }

  tick(now: Instant): void {
    if (now.monotonicMs < this.roundMs + ROUND_MS[this.changed ? 'busy' : 'quiet']) return;
    [this.roundMs, this.changed] = [now.monotonicMs, false];
    this.setter.review(now);
    if (this.traffic.plant.ledger.of('autoStation').size === 0 && this.decisions.size === 0) return;

    const journeys = this.journeys.all(now);
    const scene = new Scene(journeys, this.journeys.pathfinder, this.deadlocks, now);
    const decisions: typeof this.decisions = new Map();
    // Where the timetable does not decide, whoever has been waiting longest goes first.
    for (const journey of journeys.toSorted((a, b) => b.idleMs - a.idleMs)) {
      const { train } = journey.traveller;
      if (!train) continue;
      const decision = this.dispatcher.decide(scene, journey, train, now);
      const before = this.decisions.get(train.id);
      const sinceMs = before && before.keptAt === decision.keptAt ? before.sinceMs : now.monotonicMs;
      if (decision.waiting?.code !== 'not-auto') decisions.set(train.id, { sinceMs, ...decision });
      this.record(journey, train, decision, sinceMs, now);
    }
    this.decisions = decisions;
    this.setter.tidy(journeys, now);
  }

  apply(command: AutoCommand, user: string, now: Instant): Explanation | undefined {
    if ('station' in command) {
      const refusal = this.switchboard.setStation(command, user, now);
      if (!refusal && command.action === 'station.on')
        this.reservations.lift(({ ref }) => ref.station === command.station);
      return refusal;
    }
    const train = this.traffic.corrections.trainNumbered(command.number, command.id);
    if ('code' in train) return train;
    const offBy = command.action === 'train.off' ? user : null;
    this.switchboard.setTrain(train, { offBy, waiting: null }, now, {
      user,
      reason: command.reason || undefined,
    });
    if (offBy) return undefined;
    const legs = this.journeys.all(now).find(({ traveller }) => traveller.train === train)?.legs;
    this.reservations.lift((gate, trainId) => trainId === train.id || gate === legs?.at(-1)?.place?.gate);
    return undefined;
  }

  overview(now: Instant): AutoOverview {
    const { plant } = this.traffic;
    const stations = plant.ledger.of('autoStation');
    const trains = this.journeys.all(now).flatMap((journey): AutoOverview['trains'] => {
      const { train } = journey.traveller;
      if (!train) return [];
      const leg = journey.legs[journey.open];
      const route = train.run ? leg?.move.stretch.route : undefined;
      const due = dueMs(journey, journey.open);
      const at = plant.timeOf({ wallMs: Math.max(now.wallMs, due < Infinity ? due : (leg?.etaMs ?? 0)) });
      const { id, number } = train;
      const station = route?.ref.station ?? train.station;
      const idle = route && !stations.has(station) ? WAITS.notAuto(station) : undefined;
      return [
        {
          ...{ id, number, station, offBy: plant.ledger.of('autoTrain').get(id)?.offBy ?? null },
          waiting: this.dispatcher.exclusion(train) ?? this.decisions.get(id)?.waiting ?? idle ?? null,
          next: route ? { station, route: route.route.name, routeId: route.ref.id, at } : null,
        },
      ];
    });
    return { stations: [...stations.values()], trains };
  }

  private record(
    journey: Journey,
    train: Train,
    { waiting, keptAt }: Decision,
    sinceMs: number,
    now: Instant,
  ): void {
    const near =
      journey.idleMs > 0 || (journey.legs[journey.open]?.etaMs ?? Infinity) < now.wallMs + RECORDED.withinMs;
    if (!keptAt) this.switchboard.setTrain(train, { waiting: null }, now);
    else if (near && now.monotonicMs >= sinceMs + RECORDED.afterMs)
      this.switchboard.setTrain(train, { waiting, station: keptAt }, now);
  }
}
