import type { CommandRequest, Fact, Instant, Order } from '@gwanje/contract';
import { Centre } from '@gwanje/control';
import { planLinks } from '@gwanje/field';
import { Trainer, World } from '@gwanje/simulator';
import type { Territory } from '@gwanje/territory';
import { Wire } from './wire';

const TICK_MS = 1000;

export interface StageOptions {
  /** The wall time at which simulated time begins. */
  startMs: number;
  seed?: number;
  everyPoll?: boolean;
}

/** A control centre, its links and a simulated railway, all on one simulated clock. Only the journal is missing. */
export class Stage {
  readonly world: World;
  readonly centre: Centre;
  readonly trainer: Trainer;
  readonly wires: Wire[] = [];
  readonly listeners: ((fact: Fact) => void)[] = [];
  private readonly wireOf = new Map<string, Wire>();
  private readonly startMs: number;
  private commands = 0;

  constructor(territory: Territory, { startMs, seed, everyPoll = false }: StageOptions) {
    this.startMs = startMs;
    const world = (this.world = new World(territory, { seed }));
    this.centre = new Centre(
      territory,
      1,
      { lastSeq: 0, commands: [], stations: new Map(), ledger: {} },
      this.now,
    );
    const configs = new Map(planLinks(territory).map(({ config }) => [config.name, config]));
    for (const link of territory.links) {
      const config = configs.get(link.name);
      if (!config) continue;
      const wire = new Wire(
        {
          world,
          everyPoll,
          wallMs: () => this.now.wallMs,
          report: (reports) => this.centre.report(reports, this.now),
        },
        link,
        config,
      );
      this.wires.push(wire);
      for (const { code } of link.stations) this.wireOf.set(code, wire);
    }
    this.trainer = new Trainer(
      world,
      this.wires.map(({ stations }) => stations),
    );
    this.tick();
  }

  get now(): Instant {
    const { nowMs } = this.world.clock;
    return { wallMs: this.startMs + nowMs, monotonicMs: nowMs };
  }

  pass(ms: number): void {
    this.world.advance(this.world.clock.nowMs + ms);
  }

  /** As an operator would give it. */
  command(user: string, request: CommandRequest): void {
    const id = `${user} ${++this.commands}`;
    this.centre.desk.submit({ id, user, request }, this.now);
    this.send(this.centre.desk.release(id, true, this.now));
  }

  /** Takes one of the trainer's options. */
  choose(station: string, option: string): void {
    this.trainer.choose(station, option);
    this.wireOf.get(station)?.wake();
  }

  private tick(): void {
    const { centre, now } = this;
    centre.tick(now);
    for (const id of centre.takeQueued()) this.send(centre.desk.release(id, true, now));
    for (const order of centre.takeOrders()) this.send(order);
    for (const fact of centre.takeFacts()) for (const listener of this.listeners) listener(fact);
    this.world.clock.after(TICK_MS, () => this.tick());
  }

  private send(order: Order | undefined): void {
    if (order) this.wireOf.get(order.station)?.submit(order);
  }
}
