import { setTimeout as sleep } from 'node:timers/promises';
import type { TerritoryVersions } from '@gwanje/store';
import type { Territory } from '@gwanje/territory';
import type { Log } from '../log';
import { readAside } from './reader';

const RETRY_MS = 1000;
/** A replay asks for the same old version many times running. */
const MOST_KEPT = 3;

export interface TerritoryInForce {
  version: number;
  territory: Territory;
}

/** A node's copy of the territory in force, and of those that it has needed lately. */
export class TerritoryKeeper {
  private readonly kept = new Map<number, Territory>();
  private readonly listeners: (() => void)[] = [];
  private wanted: number;
  private following?: Promise<void>;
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

  keep({ version, territory }: TerritoryInForce): void {
    this.kept.set(version, territory);
    for (const oldest of this.kept.keys()) if (this.kept.size > MOST_KEPT) this.kept.delete(oldest);
  }

  async read(version: number): Promise<TerritoryInForce | undefined> {
    if (version === this.current.version) return this.current;
    let territory = this.kept.get(version);
    if (!territory) {
      const source = await this.versions.source(version);
      territory = source === undefined ? undefined : (await readAside({ source })).territory;
      if (territory) this.keep({ version, territory });
    }
    return territory && { version, territory };
  }

  /** Call when the facts name the version in force. It keeps trying until it has that one. */
  follow(version: number): Promise<void> {
    this.wanted = version;
    if (version !== this.current.version)
      this.following ??= this.catchUp().finally(() => (this.following = undefined));
    return this.following ?? Promise.resolve();
  }

  stop(): void {
    this.stopped = true;
  }

  private async catchUp(): Promise<void> {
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
