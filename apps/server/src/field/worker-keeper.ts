import { type ChildProcess, fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { FieldReport, NodeStatus, Order } from '@gwanje/contract';
import type { Bus } from '../common/bus/bus';
import {
  type FromWorker,
  type LinkPlan,
  monotonicMs,
  outageOf,
  type ToWorker,
  WORKER_PULSE_MS,
  type WorkerAnswers,
  type WorkerQuestion,
} from '@gwanje/field';
import type { Log } from '../common/log';

const PROGRAM = fileURLToPath(new URL(/* @vite-ignore */ './field-worker.js', import.meta.url));

/** Silence is counted in the server's own ticks, so that a stall of the server is not blamed on a worker. */
const PATIENCE_TICKS = { starting: 30_000 / WORKER_PULSE_MS, running: 3000 / WORKER_PULSE_MS };
const RESTART_MS = { min: 500, max: 5000 };

/** Keeps one link worker running, and speaks for its links while it is not. */
export class WorkerKeeper {
  readonly plans = new Map<string, LinkPlan>();
  private child?: ChildProcess;
  private ticksLeft = 0;
  private restartMs = RESTART_MS.min;
  private restart?: NodeJS.Timeout;
  private restarts = 0;
  private leaseUntilMs?: number;
  private stopping = false;
  private taps: string[] = [];
  /** The station of each. */
  private readonly openOrders = new Map<string, string>();
  /** Links that the worker has been told to drop, and may still be running. */
  private dropping: readonly LinkPlan[] = [];
  private readonly questions = new Map<number, (answer?: unknown) => void>();
  private lastQuestion = 0;
  private readonly watchdog = setInterval(() => this.watch(), WORKER_PULSE_MS);

  constructor(
    private readonly bus: Bus,
    private readonly log: Log,
  ) {
    this.start();
  }

  get status(): NodeStatus['workers'][number] {
    return { pid: this.child?.pid ?? null, links: this.plans.size, restarts: this.restarts };
  }

  lease(untilMs: number): void {
    this.leaseUntilMs = untilMs;
    this.send({ type: 'lease', untilMs });
  }

  add(plan: LinkPlan): void {
    this.plans.set(plan.config.name, plan);
    this.send({ type: 'start', plan });
  }

  /** Ends once the links have closed their lines. Call it again only after that. */
  async drop(plans: readonly LinkPlan[]): Promise<void> {
    if (plans.length === 0) return;
    const links = plans.map(({ config }) => config.name);
    for (const name of links) this.plans.delete(name);
    this.dropping = plans;
    await this.ask({ type: 'drop', links });
    this.dropping = [];
  }

  submit(order: Order): void {
    if (this.child) {
      this.openOrders.set(order.id, order.station);
      this.send({ type: 'order', order });
    } else {
      this.bus.publish('reports', [
        { type: 'delivery', order: order.id, outcome: 'stationDown', at: Date.now() },
      ]);
    }
  }

  withdraw(ids: readonly string[]): void {
    for (const id of ids) {
      const station = this.openOrders.get(id);
      if (station !== undefined) this.send({ type: 'withdraw', id, station });
    }
  }

  tap(links: string[]): void {
    this.taps = links;
    this.send({ type: 'taps', links });
  }

  /** Undefined if the worker is down, or ends before it answers. */
  ask<Question extends WorkerQuestion>(
    question: Question,
  ): Promise<WorkerAnswers[Question['type']] | undefined> {
    return new Promise((resolve) => {
      if (!this.child) return resolve(undefined);
      this.questions.set(++this.lastQuestion, resolve as (answer?: unknown) => void);
      this.send({ type: 'question', n: this.lastQuestion, question });
    });
  }

  async stop(): Promise<void> {
    this.stopping = true;
    clearTimeout(this.restart);
    if (this.child) {
      // Not `once` of node:events, which would give up at a message that the dying worker could not take.
      const ended = new Promise((resolve) => this.child?.once('close', resolve));
      this.child.kill('SIGTERM');
      await ended;
    }
    clearInterval(this.watchdog);
  }

  private start(): void {
    const startedMs = monotonicMs();
    const child = (this.child = fork(PROGRAM, {
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      execArgv: [],
    }));
    this.ticksLeft = PATIENCE_TICKS.starting;
    child.on('message', (message: FromWorker) => this.take(message));
    // A failure to start or to send ends in `close` too.
    child.on('error', (err) => this.log.debug({ err }, 'a link worker could not be reached'));
    // Unlike `exit`, this comes after the last message, so no report of a dead worker can make a station live again.
    child.on('close', (code, signal) => this.ended(signal ?? code, monotonicMs() - startedMs));
    if (this.leaseUntilMs !== undefined) this.lease(this.leaseUntilMs);
    this.tap(this.taps);
    for (const plan of this.plans.values()) this.send({ type: 'start', plan });
  }

  private take(message: FromWorker): void {
    this.ticksLeft = PATIENCE_TICKS.running;
    switch (message.type) {
      case 'reports':
        return this.passOn(message.reports);
      case 'frames':
        return this.bus.publish('frames', { link: message.link, frames: message.frames });
      case 'answer':
        this.questions.get(message.n)?.(message.answer);
        return void this.questions.delete(message.n);
      case 'fault':
        return this.log.error({ link: message.link, stack: message.stack }, 'a link failed and will restart');
    }
  }

  private passOn(reports: FieldReport[]): void {
    for (const report of reports) {
      if (report.type === 'delivery' && report.outcome !== 'sent') this.openOrders.delete(report.order);
    }
    if (reports.length > 0) this.bus.publish('reports', reports);
  }

  private watch(): void {
    if (this.child && --this.ticksLeft === 0) this.child.kill('SIGKILL');
  }

  private ended(cause: string | number | null, livedMs: number): void {
    this.child = undefined;
    for (const resolve of this.questions.values()) resolve();
    this.questions.clear();
    if (this.stopping) return;
    this.restarts++;
    this.log.error({ cause, links: this.plans.size }, 'a link worker ended and will restart');
    this.passOn(outageOf([...this.plans.values(), ...this.dropping], this.openOrders.keys()));
    if (livedMs > RESTART_MS.max) this.restartMs = RESTART_MS.min;
    this.restart = setTimeout(() => this.start(), this.restartMs);
    this.restartMs = Math.min(this.restartMs * 2, RESTART_MS.max);
  }

  private send(message: ToWorker): void {
    if (this.child?.connected) this.child.send(message);
  }
}
