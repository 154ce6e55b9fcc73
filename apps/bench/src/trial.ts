import { setTimeout as sleep } from 'node:timers/promises';
import type { Field } from './field/field';
import { nowMs, percentile, within } from './measure';
import { codeOf } from './railway';
import { Gwanje } from './subjects/gwanje';
import type { Subject } from './subjects/subject';
import { usageOf } from './usage';

const COMMAND_EVERY_MS = 200;
const LAST_CHANGE_WITHIN_MS = 10_000;

export interface Figures {
  changes: number;
  /** Made since the trial began, and never seen by a console. */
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
  /** The number of each station's first change that has not been reckoned yet. */
  private readonly reckoned: number[];
  private seen = 0;
  private commands = 0;

  private constructor(
    private readonly field: Field,
    private readonly subject: Subject,
  ) {
    this.seenMs = field.ports.map(() => []);
    this.reckoned = field.ports.map(() => 0);
  }

  static async open(field: Field, subject: Subject, consoles: number): Promise<Trial> {
    const trial = new Trial(field, subject);
    const stations = [...field.ports.keys()];
    for (let console = 0; console < consoles; console++)
      await subject.watch(
        stations.filter((station) => station % consoles === console),
        (...change) => trial.see(...change),
      );
    return trial;
  }

  /** Gives how many changes are still unseen after a fair wait. */
  async unseen(): Promise<number> {
    const made = await this.field.ask('made');
    await within(LAST_CHANGE_WITHIN_MS, () => this.seen >= made);
    return made - this.seen;
  }

  async run(perSecond: number, seconds: number): Promise<Figures> {
    const { field, subject } = this;
    await this.reckon();
    const usage = (): Record<'own' | 'postgres' | 'load', ReturnType<typeof usageOf>['own']> => ({
      ...usageOf(subject.child.pid),
      load: usageOf(field.pid).own,
    });
    const [before, startMs] = [usage(), nowMs()];
    const [askedMs] = await Promise.all([this.command(seconds), field.ask('run', perSecond, seconds)]);
    const elapsedMs = nowMs() - startMs;
    const unseen = await this.unseen();
    const [after, totalMs] = [usage(), nowMs() - startMs];
    // Whatever was worked off after the load ended belongs to it too, but a quiet wait must not thin it out.
    const spanMs = unseen === 0 && totalMs > elapsedMs + 1000 ? elapsedMs : totalMs;
    const cpu = (of: keyof typeof after): number =>
      ((after[of].cpuSeconds - before[of].cpuSeconds) * 1e5) / spanMs;
    const stations = await this.reckon();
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

  private see(station: number, count: number): void {
    const [times, index] = [this.seenMs[station], count - (this.reckoned[station] ?? 0)];
    if (!times || index < 0 || times[index] !== undefined) return;
    times[index] = nowMs();
    this.seen++;
  }

  private async reckon(): Promise<
    Record<'madeMs' | 'sentMs' | 'seenMs' | 'pollGapsMs' | 'controlsMs', number[]>[]
  > {
    const logs = await this.field.ask('takeLogs');
    const stations = logs.map((log, index) => ({ ...log, seenMs: this.seenMs[index] ?? [] }));
    for (const [index, { madeMs }] of logs.entries())
      this.reckoned[index] = (this.reckoned[index] ?? 0) + madeMs.length;
    this.seenMs = logs.map(() => []);
    return stations;
  }

  /** Moves one switch after another, and gives the times of the requests by station. */
  private async command(seconds: number): Promise<number[][]> {
    const { subject, field } = this;
    const askedMs = field.ports.map((): number[] => []);
    if (!(subject instanceof Gwanje)) return askedMs;
    for (const untilMs = nowMs() + seconds * 1000; nowMs() < untilMs; await sleep(COMMAND_EVERY_MS)) {
      const [round, station] = [Math.floor(this.commands / askedMs.length), this.commands++ % askedMs.length];
      const action = Math.floor(round / field.plan.each) % 2 === 0 ? 'switch.reverse' : 'switch.normal';
      const atMs = nowMs();
      // The load locks tracks at will, and a switch in a locked one is rightly refused.
      await subject
        .call('/commands', { station: codeOf(station), element: `P${round % field.plan.each}`, action })
        .then(
          () => askedMs[station]?.push(atMs),
          (error: Error) => error.message.includes('"status":409') || Promise.reject(error),
        );
    }
    return askedMs;
  }
}
