import { type Command, type FactOf, factUpgrader } from '@gwanje/contract';
import { MoreThan } from 'typeorm';
import type { Database } from './database';
import { StoredCommand } from './entities';

export async function findCommand(database: Database, id: string): Promise<Command | undefined> {
  const row = await database.getRepository(StoredCommand).findOneBy({ id });
  return row ? upgradeCommand(row.command) : undefined;
}

/** The commands that a starting server needs, oldest first: unfinished ones, and those created after `since`. */
export async function findCommandsToRecover(
  database: Database,
  since: number,
  limit: number,
): Promise<StoredCommand[]> {
  const newestFirst = await database.getRepository(StoredCommand).find({
    where: [{ pending: true }, { createdAt: MoreThan(new Date(since)) }],
    order: { createdAt: 'DESC' },
    take: limit,
  });
  return newestFirst.reverse().map((row) => ({ ...row, command: upgradeCommand(row.command) }));
}

/** A row holds a copy of the command in its latest fact, so it is upgraded as such a fact. */
function upgradeCommand(command: Command): Command {
  const { station, updatedAt } = command;
  const fact = { seq: 0, at: Date.parse(updatedAt), type: 'command', station, command } as const;
  return (factUpgrader.upgrade(fact) as FactOf<'command'>).command;
}
