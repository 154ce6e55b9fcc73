import { EmbeddedPostgres, Journal, openDatabase, TerritoryVersions } from '@gwanje/store';
import { provideAdmin } from './admin';
import { LocalBus } from '../common/bus/local-bus';
import { ControlRole } from '../control/control-role';
import { Housekeeping } from '../control/housekeeping';
import { readEnding, recallPast } from '../control/past';
import { FieldRole } from '../field/field-role';
import { planLinks } from '@gwanje/field';
import type { Log } from '../common/log';
import { housekeepingOf, type OnClose, type Roles, type ServerOptions, spoolBytesOf } from './options';
import { LiveRailway } from '../common/live-railway';
import { TerritoryKeeper } from '../common/territory/keeper';
import { territoryToStartWith } from './starting-territory';

/** Readies field and control in one process, with no broker. */
export async function startAlone(options: ServerOptions, log: Log, onClose: OnClose): Promise<Roles> {
  const { dataFolder, simulated } = options;
  let { databaseUrl } = options;
  if (databaseUrl === undefined) {
    const postgres = await EmbeddedPostgres.start(dataFolder);
    onClose(() => postgres.stop());
    databaseUrl = postgres.url;
  }
  const database = await openDatabase(databaseUrl);
  onClose(() => database.destroy());
  const journal = await Journal.open({
    databaseUrl,
    folder: dataFolder,
    mostSpoolBytes: spoolBytesOf(options),
  });
  onClose(() => journal.close());
  if (await provideAdmin(database, options.admin)) options.onAdminSet?.();

  const versions = new TerritoryVersions(database);
  const ending = await readEnding(database, journal.start);
  const inForce = await territoryToStartWith(options, versions, ending, simulated !== undefined);
  const territories = new TerritoryKeeper(inForce, versions, log);
  onClose(() => territories.stop());
  const past = await recallPast(database, ending, inForce);

  const bus = new LocalBus();
  const live = new LiveRailway(inForce.territory.stations.map(({ code }) => code));
  bus.subscribe('facts', (facts) => {
    live.take(facts);
    for (const fact of facts) if (fact.type === 'territory') void territories.follow(fact.version);
  });
  const control = new ControlRole(past, { territories, database, journal, bus, log, simulated });
  // Of the roles, control stops last, so that its record of stopping is the last fact.
  onClose(() => control.stop());
  const housekeeping = new Housekeeping(housekeepingOf(options), { control, database }, log);
  onClose(() => housekeeping.stop());
  const field = new FieldRole(bus, log);
  onClose(() => field.stop());
  const runLinks = (): void => void field.run(planLinks(territories.current.territory));
  territories.onChange(runLinks);
  return { bus, live, database, territories, running: () => ({ field, control }), begin: runLinks };
}
