import { createHash } from 'node:crypto';
import type { Database } from './database';
import { TerritoryVersion } from './entities';

/** Every territory file that has been in force, so that the past is drawn as it was. */
export class TerritoryVersions {
  constructor(private readonly database: Database) {}

  /** Gives the version of a file that is coming into force: the latest one, unless the file has changed. */
  async adopt(source: string, now: number): Promise<number> {
    const digest = createHash('sha256').update(source).digest('hex');
    const versions = this.database.getRepository(TerritoryVersion);
    const [latest] = await versions.find({ order: { version: 'DESC' }, take: 1 });
    if (latest?.digest === digest) return latest.version;
    return (await versions.save({ since: new Date(now), digest, source })).version;
  }

  async source(version: number): Promise<string | undefined> {
    const versions = this.database.getRepository(TerritoryVersion);
    return (await versions.findOne({ where: { version }, select: { version: true, source: true } }))?.source;
  }
}
