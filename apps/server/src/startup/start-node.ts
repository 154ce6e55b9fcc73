import { openDatabase, readJournalHead, TerritoryVersions, whileAlone } from '@gwanje/store';
import { provideAdmin } from './admin';
import { housekeepingOf, type OnClose, type Roles, type ServerOptions, spoolBytesOf } from './options';
import type { Log } from '../common/log';
import { StartError } from '../common/start-error';
import { TerritoryKeeper } from '../common/territory/keeper';
import { connectBroker, onceElected } from '../cluster/broker';
import { ClusterNode } from '../cluster/cluster-node';
import { FactStream } from '../cluster/fact-stream';
import { Membership } from '../cluster/membership';

/** Readies one node of a cluster. It takes no duty until `begin`. */
export async function startNode(
  options: ServerOptions,
  nats: string,
  log: Log,
  onClose: OnClose,
): Promise<Roles> {
  const { databaseUrl, name, roles, serialPorts, source, territory } = options;
  if (databaseUrl === undefined)
    throw new StartError(
      'the nodes of a cluster share an external PostgreSQL; give --database-url with --nats',
    );
  const database = await openDatabase(databaseUrl);
  onClose(() => database.destroy());
  const broker = await connectBroker(nats, name, (await readJournalHead(database)).id);
  onClose(() => broker.nats.close());
  const stream = await FactStream.open(broker, spoolBytesOf(options));
  const membership = await Membership.open(broker, log);

  // Nodes start at different times, perhaps with different files, so a file only ever seeds an empty database.
  const versions = new TerritoryVersions(database);
  const seeded = await whileAlone(database, async () => {
    if (await provideAdmin(database, options.admin)) options.onAdminSet?.();
    const ofFile = await versions.ofStartingFile(source);
    return ofFile ?? ((await versions.list()).length === 0 ? versions.add(source) : undefined);
  });
  const territories = new TerritoryKeeper({ version: seeded ?? 0, territory }, versions, log);
  onClose(() => territories.stop());
  if (seeded === undefined) await territories.follow((await versions.list())[0]?.version ?? 0);

  const settings = housekeepingOf(options);
  const parts = { name, roles, serialPorts, broker, stream, membership, territories, database, databaseUrl };
  const node = new ClusterNode({ ...parts, settings, log });
  onClose(() => node.leave());
  await onceElected(() => node.follower.catchUp());
  return {
    bus: node.bus,
    live: node.live,
    database,
    territories,
    running: () => node.running,
    begin: () => node.join(),
  };
}
