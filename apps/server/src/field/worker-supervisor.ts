import { type ChildProcess, fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { FieldReport, NodeStatus, Order } from '@gwanje/contract';
import type { Bus } from '../common/bus/bus';
import {
  type FromWorker,
  type LinkPlan,
  monotonicMs,
  outageReports,
  type ToWorker,
  HEARTBEAT_INTERVAL_MS,
  type WorkerAnswers,
  type WorkerQuery,
} from '@gwanje/field';
import type { Log } from '../common/process/log';

const WORKER_SCRIPT = fileURLToPath(new URL(/* @vite-ignore */ './field-worker.js', import.meta.url));

/** The watchdog counts the server's own timer ticks, so that a stall of the server is not blamed on a worker. */
const WATCHDOG_TICKS = { starting: 30_000 / HEARTBEAT_INTERVAL_MS, running: 3000 / HEARTBEAT_INTERVAL_MS };
const RESTART_MS = { min: 500, max: 5000 };

/** Keeps one link worker running, and reports its stations as lost while it is down. */
export class WorkerSupervisor {
  readonly plans = new Map<string, LinkPlan>();
  private child?: ChildProcess;
  private ticksLeft = 0;
  private restartMs = RESTART_MS.min;
  private restartTimer?: NodeJS.Timeout;
  private restarts = 0;
  private leaseUntilMs?: number;
  private stopping = false;
  private taps: string[] = [];
  /** The station code of each unfinished order, by order ID. */
  private readonly openOrders = new Map<string, string>();
  /** Links that the worker has been told to drop, and may still be running. */
  private dropping: readonly LinkPlan[] = [];
  private readonly pendingQueries = new Map<number, (answer?: unknown) => void>();
  private lastQueryNo = 0;
  private readonly watchdog = setInterval(() => this.checkHeartbeat(), HEARTBEAT_INTERVAL_MS);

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

  /** Resolves once the links have closed their lines. Calls must not overlap. */
  async drop(plans: readonly LinkPlan[]): Promise<void> {
    if (plans.length === 0) return;
    const links = plans.map(({ config }) => config.name);
    for (const name of links) this.plans.delete(name);
    this.dropping = plans;
    await this.query({ type: 'drop', links });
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

  /** Resolves to undefined if the worker is down, or exits before it answers. */
  query<Question extends WorkerQuery>(query: Question): Promise<WorkerAnswers[Question['type']] | undefined> {
    return new Promise((resolve) => {
      if (!this.child) return resolve(undefined);
      this.pendingQueries.set(++this.lastQueryNo, resolve as (answer?: unknown) => void);
      this.send({ type: 'query', n: this.lastQueryNo, query });
    });
  }

  async stop(): Promise<void> {
    this.stopping = true;
    clearTimeout(this.restartTimer);
    if (this.child) {
      // `once` of node:events would reject on the `error` that a send to the dying worker raises.
      const ended = new Promise((resolve) => this.child?.once('close', resolve));
      this.child.kill('SIGTERM');
      await ended;
    }
    clearInterval(this.watchdog);
  }

  private start(): void {
    const startedMs = monotonicMs();
    const child = (this.child = fork(WORKER_SCRIPT, {
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      execArgv: [],
    }));
    this.ticksLeft = WATCHDOG_TICKS.starting;
    child.on('message', (message: FromWorker) => this.handleMessage(message));
    // A failed start or send is followed by `close`, which handles it.
    child.on('error', (err) => this.log.debug({ err }, 'a link worker could not be reached'));
    // Unlike `exit`, `close` comes after the last message, so a dead worker's report cannot make a station live again.
    child.on('close', (code, signal) => this.handleExit(signal ?? code, monotonicMs() - startedMs));
    if (this.leaseUntilMs !== undefined) this.lease(this.leaseUntilMs);
    this.tap(this.taps);
    for (const plan of this.plans.values()) this.send({ type: 'start', plan });
  }

  private handleMessage(message: FromWorker): void {
    this.ticksLeft = WATCHDOG_TICKS.running;
    switch (message.type) {
      case 'reports':
        return this.publishReports(message.reports);
      case 'frames':
        return this.bus.publish('frames', { link: message.link, frames: message.frames });
      case 'answer':
        this.pendingQueries.get(message.n)?.(message.answer);
        return void this.pendingQueries.delete(message.n);
      case 'fault':
        return this.log.error({ link: message.link, stack: message.stack }, 'a link failed and will restart');
    }
  }

  private publishReports(reports: FieldReport[]): void {
    for (const report of reports) {
      if (report.type === 'delivery' && report.outcome !== 'sent') this.openOrders.delete(report.order);
    }
    if (reports.length > 0) this.bus.publish('reports', reports);
  }

  private checkHeartbeat(): void {
    if (this.child && --this.ticksLeft === 0) this.child.kill('SIGKILL');
  }

  private handleExit(cause: string | number | null, livedMs: number): void {
    this.child = undefined;
    for (const resolve of this.pendingQueries.values()) resolve();
    this.pendingQueries.clear();
    if (this.stopping) return;
    this.restarts++;
    this.log.error({ cause, links: this.plans.size }, 'a link worker ended and will restart');
    this.publishReports(outageReports([...this.plans.values(), ...this.dropping], this.openOrders.keys()));
    if (livedMs > RESTART_MS.max) this.restartMs = RESTART_MS.min;
    this.restartTimer = setTimeout(() => this.start(), this.restartMs);
    this.restartMs = Math.min(this.restartMs * 2, RESTART_MS.max);
  }

  private send(message: ToWorker): void {
    if (this.child?.connected) this.child.send(message);
  }
}
