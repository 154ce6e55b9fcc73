import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import {
  EmbeddedPostgres,
  Journal,
  lockFolder,
  messageOf,
  openDatabase,
  StoreError,
  TerritoryVersions,
} from '@gwanje/store';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { Level } from 'pino';
import { type AdminSetting, provideAdmin } from './auth/admin';
import { LocalBus } from './bus/local-bus';
import { ControlRole } from './control/control-role';
import { Housekeeping, type HousekeepingSettings } from './control/housekeeping';
import { readEnding, recallPast } from './control/past';
import { FieldRole } from './field/field-role';
import { planLinks } from './field/plans';
import { createApplication, type Tls } from './http/application';
import { createLog, type Log } from './log';
import type { SimulatedRailway } from './simulated-railway';
import { StartError } from './start-error';
import { type TerritoryInForce, TerritoryKeeper } from './territory/keeper';
import { type StartingFile, territoryToStartWith } from './territory/starting';
import { WebModule } from './web.module';

export interface ServerOptions extends Partial<Omit<HousekeepingSettings, 'dataFolder'>>, StartingFile {
  host: string;
  port: number;
  tls?: Tls;
  dataFolder: string;
  /** Without one, the server runs its own PostgreSQL in the data folder. */
  databaseUrl?: string;
  spoolMib?: number;
  admin: AdminSetting;
  /** Called as soon as `admin` has the given password, so that a start that then fails does not lose it. */
  onAdminSet?: () => void;
  logLevel: Level;
  simulated?: SimulatedRailway;
}

export interface RunningServer {
  url: string;
  /** It differs from the file if another was applied while an earlier run had the same file. */
  inForce: TerritoryInForce;
  close(): Promise<void>;
}

type Closer = () => void | Promise<void>;

/** Starts the field, control and web roles together. If a step fails, all before it are undone. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const log = createLog(options.logLevel);
  const closers: Closer[] = [];
  const close = async (): Promise<void> => {
    for (const closer of closers.splice(0).reverse()) {
      await Promise.resolve()
        .then(closer)
        .catch((err: unknown) => log.error({ err }, 'a step of stopping failed'));
    }
  };
  try {
    return { ...(await startRoles(options, log, (closer) => closers.push(closer))), close };
  } catch (error) {
    await close();
    throw error instanceof StoreError ? new StartError(error.message) : error;
  }
}

async function startRoles(
  options: ServerOptions,
  log: Log,
  onClose: (closer: Closer) => void,
): Promise<Omit<RunningServer, 'close'>> {
  const { dataFolder, simulated, keepDays, spoolMib = 1024, lowDiskMib = 1024 } = options;
  onClose(await lockFolder(dataFolder));
  let { databaseUrl } = options;
  if (databaseUrl === undefined) {
    const postgres = await EmbeddedPostgres.start(dataFolder);
    onClose(() => postgres.stop());
    databaseUrl = postgres.url;
  }
  const database = await openDatabase(databaseUrl);
  onClose(() => database.destroy());
  const journal = await Journal.open({ databaseUrl, folder: dataFolder, mostSpoolBytes: spoolMib * 2 ** 20 });
  onClose(() => journal.close());
  if (await provideAdmin(database, options.admin)) options.onAdminSet?.();

  const versions = new TerritoryVersions(database);
  const ending = await readEnding(database, journal.start);
  const inForce = await territoryToStartWith(options, versions, ending, simulated !== undefined);
  const territories = new TerritoryKeeper(inForce, versions, log);
  onClose(() => territories.stop());
  const past = await recallPast(database, ending, inForce);
  const bus = new LocalBus();
  bus.subscribe('facts', (facts) => {
    for (const fact of facts) if (fact.type === 'territory') void territories.follow(fact.version);
  });
  const web = WebModule.within({ bus, database, journal, territories, log, trainer: simulated?.trainer });
  const app = await createApplication(web, log, options.tls);
  const control = new ControlRole(past, { territories, database, journal, bus, log, simulated });
  // Of the roles, control stops last, so that its record of stopping is the last fact.
  onClose(() => control.stop());
  onClose(() => app.close());
  const housekeeping = new Housekeeping(
    { dataFolder, lowDiskMib, keepDays },
    { control, database, bus },
    log,
  );
  onClose(() => housekeeping.stop());
  const url = await listen(app, options);
  const field = new FieldRole(bus, log);
  onClose(() => field.stop());
  const runLinks = (): void => void field.run(planLinks(territories.current.territory));
  territories.onChange(runLinks);
  runLinks();
  return { url, inForce };
}

async function listen(app: NestFastifyApplication, { host, port, tls }: ServerOptions): Promise<string> {
  try {
    await app.listen(port, host);
  } catch (error) {
    const inUse = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new StartError(
      inUse
        ? `port ${port} is in use; stop what uses it, or choose another with --port`
        : `cannot listen on ${host}:${port}: ${messageOf(error)}`,
    );
  }
  const bound = app.getHttpServer().address() as AddressInfo;
  return `${tls ? 'https' : 'http'}://${host.includes(':') ? `[${host}]` : host}:${bound.port}`;
}
