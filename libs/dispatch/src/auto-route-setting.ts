import {
  type AutoCommand,
  type AutoOverview,
  explain,
  type Fact,
  type Instant,
  isRefusal,
  type Refusal,
  type Train,
} from '@gwanje/contract';
import type { AutomaticCommands, FactLog, Traffic } from '@gwanje/control';
import type { Journey } from './paths/journey';
import { type RouteDecision, routeDueMs, checkExcluded } from './setting/route-decider';
import { TrafficSnapshot } from './setting/traffic-snapshot';
import { AutoEngine } from './setting/auto-engine';
import { AutoSettings } from './auto-settings';

/** How often AUTO decides for every train: while the railway is changing, and while it is not. */
const ROUND_INTERVAL_MS = { busy: 2000, quiet: 3000 };
/** A wait is recorded once it has lasted `afterMs` and the train is due at the signal within `withinMs`. */
const RECORD_WAIT = { afterMs: 15_000, withinMs: 30_000 };

type TimedDecision = RouteDecision & { sinceMs: number };

/** Automatic route setting: it sets each train's routes from the timetable, at the stations that are in AUTO. */
export class AutoRouteSetting {
  private readonly settings: AutoSettings;
  private createdEngine?: AutoEngine;
  private decisions = new Map<string, TimedDecision>();
  private lastRoundMs = -Infinity;
  private changed = false;

  constructor(
    private readonly traffic: Traffic,
    log: FactLog,
    private readonly commands: AutomaticCommands,
  ) {
    this.settings = new AutoSettings(traffic.railway, log);
  }

  /** Created on first use, since many territories have no timetable or no station in AUTO. */
  get engine(): AutoEngine {
    return (this.createdEngine ??= new AutoEngine(this.traffic, this.commands));
  }

  resume(now: Instant): void {
    this.settings.resume(now);
  }

  observe(fact: Fact, now: Instant): void {
    this.changed ||= fact.type === 'indication' || fact.type === 'command';
    this.settings.observe(fact, now);
    if (fact.type !== 'command' || !this.traffic.railway.ledger.of('autoStation').has(fact.command.station))
      return;
    const { overrides, journeys, setter } = this.engine;
    const node = overrides.nodeOf(fact.command);
    if (!node) return;
    const coming = journeys
      .all(now)
      .find(({ legs, obstructedLeg }) =>
        legs.some(({ point }, index) => point?.node === node && index <= obstructedLeg),
      );
    overrides.noteCommand(node, fact.command, coming?.trainInfo.train?.id, now);
    setter.abandonAt(node);
  }

  tick(now: Instant): void {
    if (now.monotonicMs < this.lastRoundMs + ROUND_INTERVAL_MS[this.changed ? 'busy' : 'quiet']) return;
    this.lastRoundMs = now.monotonicMs;
    this.changed = false;
    this.createdEngine?.setter.review(now);
    if (this.traffic.railway.ledger.of('autoStation').size === 0 && this.decisions.size === 0) return;

    const { engine } = this;
    const journeys = engine.journeys.all(now);
    const snapshot = new TrafficSnapshot(journeys, engine.journeys.pathfinder, engine.deadlocks, now);
    const decisions: typeof this.decisions = new Map();
    // Where the timetable does not decide, whoever has been waiting longest goes first.
    for (const journey of journeys.toSorted((a, b) => b.idleMs - a.idleMs)) {
      const { train } = journey.trainInfo;
      if (!train) continue;
      const decision = engine.decider.decide(snapshot, journey, train, now);
      const before = this.decisions.get(train.id);
      const sinceMs = before && before.heldAt === decision.heldAt ? before.sinceMs : now.monotonicMs;
      if (decision.waiting?.code !== 'not-auto') decisions.set(train.id, { sinceMs, ...decision });
      this.recordWait(journey, train, { sinceMs, ...decision }, now);
    }
    this.decisions = decisions;
    engine.setter.cancelUnused(journeys, now);
  }

  apply(command: AutoCommand, user: string, now: Instant): Refusal | undefined {
    if ('station' in command) {
      const refusal = this.settings.setStation(command, user, now);
      if (!refusal && command.action === 'station.on')
        this.createdEngine?.overrides.release(({ ref }) => ref.station === command.station);
      return refusal;
    }
    const train = this.traffic.corrections.findTrain(command.number, command.id);
    if (isRefusal(train)) return train;
    const offBy = command.action === 'train.off' ? user : null;
    const reason = command.reason || undefined;
    this.settings.setTrain(train, { offBy, waiting: null }, now, { user, reason });
    if (offBy) return undefined;
    const legs = this.createdEngine?.journeys
      .all(now)
      .find(({ trainInfo }) => trainInfo.train === train)?.legs;
    this.createdEngine?.overrides.release(
      (node, trainId) => trainId === train.id || node === legs?.at(-1)?.point?.node,
    );
    return undefined;
  }

  overview(now: Instant): AutoOverview {
    const { railway } = this.traffic;
    const stations = railway.ledger.of('autoStation');
    const all = [...this.traffic.registry.trains.values()];
    const journeys = all.some(({ run }) => run) ? this.engine.journeys.all(now) : [];
    const byTrain = new Map(journeys.map((journey) => [journey.trainInfo.train, journey]));
    const trains = all.map((train): AutoOverview['trains'][number] => {
      const { id, number } = train;
      const next = train.run && this.nextRouteOf(byTrain.get(train), now);
      const station = next?.station ?? train.station;
      const idle =
        next && !stations.has(station)
          ? explain('wait.not-auto', { station: this.traffic.railway.stationName(station) })
          : undefined;
      const offBy = railway.ledger.of('autoTrain').get(id)?.offBy ?? null;
      const waiting = checkExcluded(this.traffic, train) ?? idle ?? this.decisions.get(id)?.waiting ?? null;
      return { id, number, station, offBy, waiting, next };
    });
    return { stations: [...stations.values()], trains };
  }

  private nextRouteOf(journey: Journey | undefined, now: Instant): AutoOverview['trains'][number]['next'] {
    const leg = journey?.legs[journey.firstUnsetLeg];
    if (!journey || !leg?.move.section.route) return null;
    const { route, ref } = leg.move.section.route;
    const due = routeDueMs(journey, journey.firstUnsetLeg);
    const at = this.traffic.railway.formatTime({
      wallMs: Math.max(now.wallMs, due < Infinity ? due : leg.etaMs),
    });
    return { station: ref.station, route: route.name, routeId: ref.id, at };
  }

  private recordWait(journey: Journey, train: Train, decision: TimedDecision, now: Instant): void {
    const { waiting, heldAt, sinceMs } = decision;
    const near =
      journey.idleMs > 0 ||
      (journey.legs[journey.firstUnsetLeg]?.etaMs ?? Infinity) < now.wallMs + RECORD_WAIT.withinMs;
    if (!heldAt) this.settings.setTrain(train, { waiting: null }, now);
    else if (near && now.monotonicMs >= sinceMs + RECORD_WAIT.afterMs)
      this.settings.setTrain(train, { waiting, station: heldAt }, now);
  }
}
