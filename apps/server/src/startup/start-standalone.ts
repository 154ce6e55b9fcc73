import { planLinks } from '@gwanje/field';
import { EmbeddedPostgres, Journal, openDatabase, TerritoryVersions } from '@gwanje/store';
import { LocalBus } from '../common/bus/local-bus';
import { LiveRailway } from '../common/node/live-railway';
import type { Log } from '../common/process/log';
import { TerritoryCache } from '../common/territory/territory-cache';
import { ControlRole } from '../control/control-role';
import { Housekeeping } from '../control/housekeeping';
import { readJournalEnd, recoverState } from '../control/recovery';
import { FieldRole } from '../field/field-role';
import { ensureAdmin } from './admin';
import { maxSpoolBytesOf, type OnClose, type ServerOptions, type StartedRoles } from './options';
import { chooseStartingTerritory } from './starting-territory';

/** Prepares the field and control roles in one process, with no broker. */
export async function startStandalone(
  options: ServerOptions,
  log: Log,
  onClose: OnClose,
): Promise<StartedRoles> {
  const { dataFolder, simulated } = options;
  let { databaseUrl } = options;
  if (databaseUrl === undefined) {
    const postgres = await EmbeddedPostgres.start(dataFolder);
    onClose(() => postgres.stop());
    databaseUrl = postgres.url;
  }
  const database = await openDatabase(databaseUrl);
  onClose(() => database.destroy());
  const maxSpoolBytes = maxSpoolBytesOf(options);
  const journal = await Journal.open({ databaseUrl, folder: dataFolder, maxSpoolBytes });
  onClose(() => journal.close());
  if (await ensureAdmin(database, options.admin)) options.onAdminSet?.();

  const versions = new TerritoryVersions(database);
  const journalEnd = await readJournalEnd(database, journal.start);
  const inForce = await chooseStartingTerritory(options, versions, journalEnd, simulated !== undefined);
  const territories = new TerritoryCache(inForce, versions, log);
  onClose(() => territories.stop());
  const recovered = await recoverState(database, journalEnd, inForce);

  const bus = new LocalBus();
  const live = new LiveRailway(inForce.territory.stations.map(({ code }) => code));
  bus.subscribe('facts', (facts) => {
    live.applyFacts(facts);
    for (const fact of facts) if (fact.type === 'territory') void territories.switchTo(fact.version);
  });
  const control = new ControlRole(recovered, { territories, database, journal, bus, log, simulated });
  // Control stops after the other roles, so that its record of stopping is the last fact.
  onClose(() => control.stop());
  const housekeeping = new Housekeeping(options, { control, database }, log);
  onClose(() => housekeeping.stop());
  const field = new FieldRole(bus, log);
  onClose(() => field.stop());
  const runLinks = (): void => void field.run(planLinks(territories.current.territory));
  territories.onChange(runLinks);
  return { bus, live, database, territories, runningRoles: () => ({ field, control }), begin: runLinks };
}
