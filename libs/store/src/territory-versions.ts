import { createHash } from 'node:crypto';
import { IsNull } from 'typeorm';
import type { Database } from './database';
import { TerritoryVersion } from './entities';

const digestOf = (source: string): string => createHash('sha256').update(source).digest('hex');

/** Every territory file that has been in force, kept for replay. The journal names the current one. */
export class TerritoryVersions {
  constructor(private readonly database: Database) {}

  async add(source: string, origin: { username?: string; reason?: string | null } = {}): Promise<number> {
    const { username = null, reason = null } = origin;
    const row = { since: new Date(), digest: digestOf(source), username, reason, source };
    return (await this.database.manager.save(TerritoryVersion, row)).version;
  }

  /** Deletes a version that never came into force. */
  async discard(version: number): Promise<void> {
    await this.database.manager.delete(TerritoryVersion, { version });
  }

  /** The version of the file that the server was last started with, if `source` is the same text. */
  async findStartupVersion(source: string): Promise<number | undefined> {
    const versions = this.database.getRepository(TerritoryVersion);
    const last = await versions.findOne({ where: { username: IsNull() }, order: { version: 'DESC' } });
    return last?.digest === digestOf(source) ? last.version : undefined;
  }

  /** Newest first, without their text. */
  list(): Promise<Omit<TerritoryVersion, 'source'>[]> {
    return this.database.manager.find(TerritoryVersion, { order: { version: 'DESC' } });
  }

  async source(version: number): Promise<string | undefined> {
    const versions = this.database.getRepository(TerritoryVersion);
    return (await versions.findOne({ where: { version }, select: { version: true, source: true } }))?.source;
  }
}
