import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { SerialQueue, type TerritoryVersions } from '@gwanje/store';
import type { Territory } from '@gwanje/territory';
import type { Log } from '../process/log';
import { evictOldest } from '../util/evict-oldest';
import type { TerritoryJob, TerritoryJobResult } from './territory-worker';

const WORKER = new URL(/* @vite-ignore */ './territory-worker.js', import.meta.url);
const RETRY_MS = 1000;
/** Old versions are cached because a replay asks for the same one many times. */
const MAX_CACHED = 3;

export interface TerritoryInForce {
  version: number;
  territory: Territory;
}

/** A node's copy of the territory in force, and of other versions that it has used recently. */
export class TerritoryCache {
  private readonly cached = new Map<number, Territory>();
  private readonly listeners: (() => void)[] = [];
  private readonly parseQueue = new SerialQueue();
  private wanted: number;
  private switching?: Promise<void>;
  private stopped = false;

  constructor(
    public current: TerritoryInForce,
    readonly versions: TerritoryVersions,
    private readonly log: Log,
  ) {
    this.wanted = current.version;
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  add({ version, territory }: TerritoryInForce): void {
    this.cached.set(version, territory);
    evictOldest(this.cached, MAX_CACHED);
  }

  /**
   * Parses one territory at a time, which bounds the memory. It uses a thread and not `JobRunner`, because piping a
   * large territory out of a child process takes longer and needs about half as much memory again.
   */
  parse(job: TerritoryJob): Promise<TerritoryJobResult> {
    return this.parseQueue.run(async () => {
      const worker = new Worker(WORKER, { workerData: job, execArgv: [] });
      worker.unref();
      return ((await once(worker, 'message')) as [TerritoryJobResult])[0];
    });
  }

  async read(version: number): Promise<TerritoryInForce | undefined> {
    if (version === this.current.version) return this.current;
    let territory = this.cached.get(version);
    if (!territory) {
      const source = await this.versions.source(version);
      territory = source === undefined ? undefined : (await this.parse({ source })).territory;
      if (territory) this.add({ version, territory });
    }
    return territory && { version, territory };
  }

  /** Call when a fact names the version in force. It retries until that version has loaded. */
  switchTo(version: number): Promise<void> {
    this.wanted = version;
    if (version !== this.current.version)
      this.switching ??= this.loadWanted().finally(() => (this.switching = undefined));
    return this.switching ?? Promise.resolve();
  }

  stop(): void {
    this.stopped = true;
  }

  private async loadWanted(): Promise<void> {
    while (this.wanted !== this.current.version && !this.stopped) {
      try {
        const next = await this.read(this.wanted);
        if (!next) throw new Error(`there is no version ${this.wanted}`);
        this.current = next;
        for (const listener of this.listeners) listener();
      } catch (err) {
        this.log.error({ err }, 'the new territory could not be taken up');
        await sleep(RETRY_MS);
      }
    }
  }
}
