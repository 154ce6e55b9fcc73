import { openDatabase, readJournalHead, TerritoryVersions, withSetupLock } from '@gwanje/store';
import { UserError } from '@gwanje/texts';
import { connectBroker, retryUntilLeaderElected } from '../cluster/broker';
import { ClusterNode } from '../cluster/cluster-node';
import { FactStream } from '../cluster/journal/fact-stream';
import { Membership } from '../cluster/membership/membership';
import type { Log } from '../common/process/log';
import { TerritoryCache } from '../common/territory/territory-cache';
import { ensureAdmin } from './admin';
import { maxSpoolBytesOf, type OnClose, type ServerOptions, type StartedRoles } from './options';

/** Prepares one node of a cluster. It takes no duties until `begin` is called. */
export async function startClusterNode(
  options: ServerOptions,
  nats: string,
  log: Log,
  onClose: OnClose,
): Promise<StartedRoles> {
  const { databaseUrl, name, roles, serialPorts, source, territory } = options;
  if (databaseUrl === undefined)
    throw new UserError(
      'the nodes of a cluster share an external PostgreSQL; give --database-url with --nats',
    );
  const database = await openDatabase(databaseUrl);
  onClose(() => database.destroy());
  const broker = await connectBroker(nats, name, (await readJournalHead(database)).id);
  onClose(() => broker.nats.close());
  const stream = await FactStream.open(broker, maxSpoolBytesOf(options));
  const membership = await Membership.open(broker, log);

  // Nodes start at different times and may have different files, so a file only seeds an empty database.
  const versions = new TerritoryVersions(database);
  const seeded = await withSetupLock(database, async () => {
    if (await ensureAdmin(database, options.admin)) options.onAdminSet?.();
    const fileVersion = await versions.findStartupVersion(source);
    return fileVersion ?? ((await versions.list()).length === 0 ? versions.add(source) : undefined);
  });
  const territories = new TerritoryCache({ version: seeded ?? 0, territory }, versions, log);
  onClose(() => territories.stop());
  if (seeded === undefined) await territories.switchTo((await versions.list())[0]?.version ?? 0);

  const deps = { name, roles, serialPorts, broker, stream, membership, territories, database, databaseUrl };
  const node = new ClusterNode({ ...deps, settings: options, log });
  onClose(() => node.leave());
  await retryUntilLeaderElected(() => node.follower.catchUp());
  const { bus, live } = node;
  return { bus, live, database, territories, runningRoles: () => node.running, begin: () => node.join() };
}
