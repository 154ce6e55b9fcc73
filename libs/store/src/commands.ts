import type { Command } from '@gwanje/contract';
import { MoreThan } from 'typeorm';
import type { Database } from './database';
import { StoredCommand } from './entities';

export async function findCommand(database: Database, id: string): Promise<Command | undefined> {
  return (await database.getRepository(StoredCommand).findOneBy({ id }))?.command;
}

/** The commands that a starting server must know: the unfinished and the recent. Oldest first. */
export async function commandsToRecall(
  database: Database,
  since: number,
  most: number,
): Promise<StoredCommand[]> {
  const newestFirst = await database.getRepository(StoredCommand).find({
    where: [{ pending: true }, { createdAt: MoreThan(new Date(since)) }],
    order: { createdAt: 'DESC' },
    take: most,
  });
  return newestFirst.reverse();
}
