import { setTimeout as sleep } from 'node:timers/promises';
import type { LoadGenerator } from './load/load-generator';
import type { StationLog } from './load/load-station';
import { nowMs, percentile, becomesTrue } from './measure';
import { codeOf } from './station-model';
import { CHANGES_PER_STATION_SECOND } from './settings';
import { GwanjeSubject } from './subjects/gwanje';
import type { BenchSubject } from './subjects/subject';
import { usageOf } from './usage';

const COMMAND_INTERVAL_MS = 200;
const LAST_CHANGE_TIMEOUT_MS = 10_000;

export interface TrialResult {
  changes: number;
  /** Changes made since the trial began that no console received. */
  unseen: number;
  pollP99Ms: number;
  replyP99Ms: number;
  changeP99Ms: number;
  commandP99Ms: number;
  /** In percent of one core. */
  cpu: Record<'own' | 'postgres' | 'load', number>;
  memoryMb: Record<'own' | 'postgres', number>;
}

/** A subject under load, with consoles that between them watch every station once. */
export class Trial {
  private seenMs: number[][];
  /** For each station, the number of the first change whose log has not been collected yet. */
  private readonly collected: number[];
  private seen = 0;
  private commands = 0;

  private constructor(
    private readonly load: LoadGenerator,
    private readonly subject: BenchSubject,
  ) {
    this.seenMs = load.ports.map(() => []);
    this.collected = load.ports.map(() => 0);
  }

  static async open(load: LoadGenerator, subject: BenchSubject, consoles: number): Promise<Trial> {
    const trial = new Trial(load, subject);
    const stations = [...load.ports.keys()];
    for (let console = 0; console < consoles; console++)
      await subject.watch(
        stations.filter((station) => station % consoles === console),
        (...change) => trial.recordSeen(...change),
      );
    return trial;
  }

  /** Waits a bounded time for the consoles, and returns how many changes they have still not received. */
  async unseen(): Promise<number> {
    const made = await this.load.request('made');
    await becomesTrue(LAST_CHANGE_TIMEOUT_MS, () => this.seen >= made);
    return made - this.seen;
  }

  async run(seconds: number, perStationSecond = CHANGES_PER_STATION_SECOND): Promise<TrialResult> {
    const { load, subject } = this;
    await this.collectLogs();
    const usage = () => ({ ...usageOf(subject.child.pid), load: usageOf(load.pid).own });
    const before = usage();
    const startMs = nowMs();
    const [askedMs] = await Promise.all([
      this.sendCommands(seconds),
      load.request('run', load.ports.length * perStationSecond, seconds),
    ]);
    const elapsedMs = nowMs() - startMs;
    const unseen = await this.unseen();
    const after = usage();
    const totalMs = nowMs() - startMs;
    // CPU time used after the load ended counts too, but an idle wait must not lower the average.
    const spanMs = unseen === 0 && totalMs > elapsedMs + 1000 ? elapsedMs : totalMs;
    const cpu = (of: keyof typeof after): number =>
      ((after[of].cpuSeconds - before[of].cpuSeconds) * 1e5) / spanMs;
    const stations = await this.collectLogs();
    const p99 = (of: (station: (typeof stations)[number], index: number) => number[]): number =>
      percentile(stations.flatMap(of), 99);
    const lags = (from: number[], to: number[] = []): number[] =>
      from.map((ms, at) => (to[at] ?? Infinity) - ms);
    return {
      changes: stations.reduce((sum, { madeMs }) => sum + madeMs.length, 0),
      unseen,
      pollP99Ms: p99(({ pollGapsMs }) => pollGapsMs),
      replyP99Ms: p99(({ sentMs, seenMs }) => lags(sentMs, seenMs)),
      changeP99Ms: p99(({ madeMs, seenMs }) => lags(madeMs, seenMs)),
      commandP99Ms: p99(({ controlsMs }, index) => lags(askedMs[index] ?? [], controlsMs)),
      cpu: { own: cpu('own'), postgres: cpu('postgres'), load: cpu('load') },
      memoryMb: { own: after.own.memoryMb, postgres: after.postgres.memoryMb },
    };
  }

  private recordSeen(station: number, count: number): void {
    const times = this.seenMs[station];
    const index = count - (this.collected[station] ?? 0);
    if (!times || index < 0 || times[index] !== undefined) return;
    times[index] = nowMs();
    this.seen++;
  }

  private async collectLogs(): Promise<(StationLog & { seenMs: number[] })[]> {
    const logs = await this.load.request('takeLogs');
    const stations = logs.map((log, index) => ({ ...log, seenMs: this.seenMs[index] ?? [] }));
    for (const [index, { madeMs }] of logs.entries())
      this.collected[index] = (this.collected[index] ?? 0) + madeMs.length;
    this.seenMs = logs.map(() => []);
    return stations;
  }

  /** Moves one switch after another, and returns the times of the requests by station. */
  private async sendCommands(seconds: number): Promise<number[][]> {
    const { subject, load } = this;
    const askedMs = load.ports.map((): number[] => []);
    if (!(subject instanceof GwanjeSubject)) return askedMs;
    for (const untilMs = nowMs() + seconds * 1000; nowMs() < untilMs; await sleep(COMMAND_INTERVAL_MS)) {
      const round = Math.floor(this.commands / askedMs.length);
      const station = this.commands++ % askedMs.length;
      const action = Math.floor(round / load.model.perKind) % 2 === 0 ? 'switch.reverse' : 'switch.normal';
      const element = `P${round % load.model.perKind}`;
      const atMs = nowMs();
      // The load locks tracks regardless of commands, so a switch may rightly be refused.

      await subject.call('/commands', { station: codeOf(station), element, action }).then(
        () => askedMs[station]?.push(atMs),
        (error: Error) => error.message.includes('"status":409') || Promise.reject(error),
      );
    }
    return askedMs;
  }
}
