import {
  type CommandRequest,
  type Fact,
  type FieldReport,
  formatTime,
  type Instant,
  Ledger,
  type Order,
  RailwayState,
} from '@gwanje/contract';
import { CentreHost, type DispatcherFactory, EMPTY_STATE } from '@gwanje/control';
import { planLinks } from '@gwanje/field';
import { StationTrainer, SimulationWorld } from '@gwanje/simulator';
import type { Territory } from '@gwanje/territory';
import { SimulatedWire } from './simulated-wire';

const TICK_MS = 1000;

export interface HarnessOptions {
  /** The wall time at which simulated time begins. */
  startMs: number;
  createDispatcher: DispatcherFactory;
  seed?: number;
  everyPoll?: boolean;
}

/** A control centre, its links and a simulated railway, all on one simulated clock. Only the journal is missing. */
export class Harness {
  readonly world: SimulationWorld;
  readonly centre: CentreHost;
  /** The centre's state, folded from its facts as a console would. */
  readonly ledger = new Ledger();
  readonly railway: RailwayState;
  readonly trainer: StationTrainer;
  readonly wires: SimulatedWire[] = [];
  /** Called with each fact at the end of its tick. */
  readonly listeners: ((fact: Fact) => void)[] = [];
  private readonly wireOf = new Map<string, SimulatedWire>();
  private readonly startMs: number;
  private readonly newFacts: Fact[] = [];
  private readonly messages: Order[] = [];
  private commands = 0;

  constructor(
    private readonly territory: Territory,
    { startMs, createDispatcher, seed, everyPoll = false }: HarnessOptions,
  ) {
    this.startMs = startMs;
    const world = (this.world = new SimulationWorld(territory, { seed }));
    const codes = territory.stations.map(({ code }) => code);
    this.railway = new RailwayState(codes, 'starting', startMs);
    this.centre = new CentreHost(
      { territory, version: 1, recovered: EMPTY_STATE, createDispatcher },
      {
        now: () => this.now,
        record: (facts) => {
          for (const fact of facts) {
            if (!this.ledger.apply(fact)) this.railway.apply(fact);
            this.newFacts.push(fact);
          }
        },
        whenStored: (callback) => callback(true),
        // Messages wait for the end of the tick. One that was sent at once would be answered inside the poll that caused it.
        send: (order) =>
          ['tde', 'trainNumber'].includes(order.request.type)
            ? void this.messages.push(order)
            : this.submit(order),
        // A simulated link sends a command at once, so there is never one to withdraw.
        withdraw: () => undefined,
      },
    );
    const host = {
      world,
      everyPoll,
      wallMs: () => this.now.wallMs,
      report: (reports: FieldReport[]) => void this.centre.handle({ type: 'reports', reports }),
    };
    const configs = new Map(planLinks(territory).map(({ config }) => [config.name, config]));
    for (const link of territory.links) {
      const config = configs.get(link.name);
      if (!config) continue;
      const wire = new SimulatedWire(host, link, config);
      this.wires.push(wire);
      for (const { code } of link.stations) this.wireOf.set(code, wire);
    }
    const links = this.wires.map(({ stations }) => stations);
    this.trainer = new StationTrainer(world, links);
    this.tick();
  }

  get now(): Instant {
    const { nowMs } = this.world.clock;
    return { wallMs: this.startMs + nowMs, monotonicMs: nowMs };
  }

  pass(ms: number): void {
    this.world.advance(this.world.clock.nowMs + ms);
  }

  formatTime(wallMs = this.now.wallMs): string {
    return formatTime(wallMs, this.territory.timeZone);
  }

  /** Gives a command in a user's name, whoever holds the area. */
  command(user: string, request: CommandRequest): void {
    const id = `${user} ${++this.commands}`;
    this.centre.perform({ name: 'submitCommand', request: { id, request }, user });
  }

  /** Chooses one of the trainer's options. */
  choose(station: string, option: string): void {
    this.trainer.choose(station, option);
    this.wireOf.get(station)?.wake();
  }

  private tick(): void {
    this.centre.handle({ type: 'tick' });
    for (const message of this.messages.splice(0)) this.submit(message);
    for (const fact of this.newFacts.splice(0)) for (const listener of this.listeners) listener(fact);
    this.world.clock.after(TICK_MS, () => this.tick());
  }

  private submit(order: Order): void {
    this.wireOf.get(order.station)?.submit(order);
  }
}
