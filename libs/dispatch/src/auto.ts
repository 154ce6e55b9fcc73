import type { AutoCommand, AutoOverview, Explanation, Fact, Instant, Train } from '@gwanje/contract';
import type { FactLog, Traffic } from '@gwanje/control';
import type { OwnCommands } from './own-commands';
import type { Journey } from './paths/journey';
import { type Decision, dueMs, exclusionOf } from './setting/dispatcher';
import { Scene } from './setting/scene';
import { Works } from './setting/works';
import { Switchboard } from './switchboard';
import { WAITS } from './waits';

/** Rounds come this often while the railway changes, and while it does not. */
const ROUND_MS = { busy: 2000, quiet: 3000 };
/** A wait is put on record once it has lasted this long, and the train is this near the signal. */
const RECORDED = { afterMs: 15_000, withinMs: 30_000 };

/** Automatic route setting: it sets each train's routes from the timetable, at the stations that are in AUTO. */
export class Auto {
  private readonly switchboard: Switchboard;
  private made?: Works;
  private decisions = new Map<string, Decision & { sinceMs: number }>();
  private roundMs = -Infinity;
  private changed = false;

  constructor(
    private readonly traffic: Traffic,
    log: FactLog,
    private readonly commands: OwnCommands,
  ) {
    this.switchboard = new Switchboard(traffic.plant, log);
  }

  /** Made when first needed: many territories have no timetable, or no station in AUTO. */
  get works(): Works {
    return (this.made ??= new Works(this.traffic, this.commands));
  }

  resume(now: Instant): void {
    this.switchboard.resume(now);
  }

  observe(fact: Fact, now: Instant): void {
    this.changed ||= fact.type === 'indication' || fact.type === 'command';
    this.switchboard.observe(fact, now);
    if (fact.type !== 'command' || !this.traffic.plant.ledger.of('autoStation').has(fact.command.station))
      return;
    const { reservations, journeys, setter } = this.works;
    const gate = reservations.gateOf(fact.command);
    if (!gate) return;
    const coming = journeys
      .all(now)
      .find(({ legs, obstructed }) =>
        legs.some(({ place }, index) => place?.gate === gate && index <= obstructed),
      );
    reservations.note(gate, fact.command, coming?.traveller.train?.id, now);
    setter.yieldAt(gate);
  }

  tick(now: Instant): void {
    if (now.monotonicMs < this.roundMs + ROUND_MS[this.changed ? 'busy' : 'quiet']) return;
    [this.roundMs, this.changed] = [now.monotonicMs, false];
    this.made?.setter.review(now);
    if (this.traffic.plant.ledger.of('autoStation').size === 0 && this.decisions.size === 0) return;

    const { works } = this;
    const journeys = works.journeys.all(now);
    const scene = new Scene(journeys, works.journeys.pathfinder, works.deadlocks, now);
    const decisions: typeof this.decisions = new Map();
    // Where the timetable does not decide, whoever has been waiting longest goes first.
    for (const journey of journeys.toSorted((a, b) => b.idleMs - a.idleMs)) {
      const { train } = journey.traveller;
      if (!train) continue;
      const decision = works.dispatcher.decide(scene, journey, train, now);
      const before = this.decisions.get(train.id);
      const sinceMs = before && before.keptAt === decision.keptAt ? before.sinceMs : now.monotonicMs;
      if (decision.waiting?.code !== 'not-auto') decisions.set(train.id, { sinceMs, ...decision });
      this.record(journey, train, decision, sinceMs, now);
    }
    this.decisions = decisions;
    works.setter.tidy(journeys, now);
  }

  apply(command: AutoCommand, user: string, now: Instant): Explanation | undefined {
    if ('station' in command) {
      const refusal = this.switchboard.setStation(command, user, now);
      if (!refusal && command.action === 'station.on')
        this.made?.reservations.lift(({ ref }) => ref.station === command.station);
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
    const legs = this.made?.journeys.all(now).find(({ traveller }) => traveller.train === train)?.legs;
    this.made?.reservations.lift(
      (gate, trainId) => trainId === train.id || gate === legs?.at(-1)?.place?.gate,
    );
    return undefined;
  }

  overview(now: Instant): AutoOverview {
    const { plant } = this.traffic;
    const stations = plant.ledger.of('autoStation');
    const all = [...this.traffic.book.trains.values()];
    const journeys = all.some(({ run }) => run) ? this.works.journeys.all(now) : [];
    const byTrain = new Map(journeys.map((journey) => [journey.traveller.train, journey]));
    const trains = all.map((train): AutoOverview['trains'][number] => {
      const { id, number } = train;
      const next = train.run && this.nextOf(byTrain.get(train), now);
      const station = next?.station ?? train.station;
      const idle =
        next && !stations.has(station) ? WAITS.notAuto(this.traffic.plant.stationName(station)) : undefined;
      const offBy = plant.ledger.of('autoTrain').get(id)?.offBy ?? null;
      const waiting = exclusionOf(this.traffic, train) ?? idle ?? this.decisions.get(id)?.waiting ?? null;
      return { id, number, station, offBy, waiting, next };
    });
    return { stations: [...stations.values()], trains };
  }

  private nextOf(journey: Journey | undefined, now: Instant): AutoOverview['trains'][number]['next'] {
    const leg = journey?.legs[journey.open];
    if (!journey || !leg?.move.stretch.route) return null;
    const { route, ref } = leg.move.stretch.route;
    const due = dueMs(journey, journey.open);
    const at = this.traffic.plant.timeOf({ wallMs: Math.max(now.wallMs, due < Infinity ? due : leg.etaMs) });
    return { station: ref.station, route: route.name, routeId: ref.id, at };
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
