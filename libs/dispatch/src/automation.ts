import type {
  Acceptance,
  Actor,
  AutoCommand,
  ConflictList,
  Explanation,
  Fact,
  Graph,
  GraphQuery,
  Instant,
  Stack,
  StackCommand,
} from '@gwanje/contract';
import type { Areas, Desk, FactLog, Traffic } from '@gwanje/control';
import { Auto } from './auto';
import { Conflicts } from './conflicts/conflicts';
import { Distances, graphOf } from './graph';
import { OwnCommands } from './own-commands';
import { Stacks } from './stacks';

/** All that sets routes with no operator at hand, or looks ahead for one, put together. */
export class Automation {
  readonly commands: OwnCommands;
  readonly auto: Auto;
  readonly stacks: Stacks;
  readonly conflicts: Conflicts;
  private readonly distances: Distances;

  constructor(
    private readonly traffic: Traffic,
    log: FactLog,
    desk: Desk,
    private readonly areas: Areas,
  ) {
    const commands = (this.commands = new OwnCommands(traffic.plant, desk));
    this.auto = new Auto(traffic, log, commands);
    this.stacks = new Stacks(traffic.plant, log, traffic.book, commands);
    this.distances = new Distances(traffic);
    this.conflicts = new Conflicts(traffic, this.auto, commands, this.distances);
  }

  resume(now: Instant): void {
    this.auto.resume(now);
    this.stacks.resume(now);
  }

  observe(fact: Fact, now: Instant): void {
    this.auto.observe(fact, now);
    this.stacks.observe(fact, now);
  }

  /** What an operator has stacked comes before what AUTO wants. */
  tick(now: Instant): void {
    this.stacks.tick(now);
    this.auto.tick(now);
  }

  /** A train is in the hands of whoever holds the station that it is at. */
  switchAuto(command: AutoCommand, actor: Actor, now: Instant): Explanation | undefined {
    const subject =
      'station' in command ? command : this.traffic.corrections.trainNumbered(command.number, command.id);
    if ('code' in subject) return subject;
    const refusal = this.areas.refusal(actor, subject.station) ?? this.auto.apply(command, actor.user, now);
    if (!refusal) this.areas.claim(actor, subject.station, now);
    return refusal;
  }

  changeStack(station: string, command: StackCommand, actor: Actor, now: Instant): Stack | Explanation {
    const answer = this.areas.refusal(actor, station) ?? this.stacks.apply(station, command, actor.user, now);
    if (!('code' in answer)) this.areas.claim(actor, station, now);
    return answer;
  }

  /** A remedy is for whoever holds the station at which it changes the plan. */
  acceptRemedy(acceptance: Acceptance, actor: Actor, now: Instant): ConflictList | { refusal: Explanation } {
    const offer = this.conflicts.offerFor(acceptance, now);
    if ('code' in offer) return { refusal: offer };
    const { station } = offer.remedy;
    const refusal = this.areas.refusal(actor, station);
    if (refusal) return { refusal };
    for (const change of offer.changes) {
      const applied = this.traffic.amendments.apply(change, actor.user, now);
      if ('refusal' in applied) return applied;
    }
    this.areas.claim(actor, station, now);
    return this.conflicts.list(now);
  }

  graph(query: GraphQuery, now: Instant): Graph {
    return graphOf(this.traffic, this.distances, query, now);
  }
}
