import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import type { Handover } from '@gwanje/control';
import {
  EmbeddedPostgres,
  Journal,
  lockFolder,
  messageOf,
  openDatabase,
  StoreError,
  TerritoryVersions,
} from '@gwanje/store';
import type { Territory } from '@gwanje/territory';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { Level } from 'pino';
import { type AdminSetting, provideAdmin } from './auth/admin';
import { LocalBus } from './bus/local-bus';
import { ControlRole } from './control/control-role';
import { Housekeeping, type HousekeepingSettings } from './control/housekeeping';
import { recallPast } from './control/past';
import { FieldRole } from './field/field-role';
import { createApplication } from './http/application';
import { createLog, type Log } from './log';
import type { Trainer } from './trainer/trainer';
import { WebModule } from './web.module';

export interface ServerOptions extends Partial<Omit<HousekeepingSettings, 'dataFolder'>> {
  territory: Territory;
  /** The text that the territory was read from, which is kept for replay. */
  source: string;
  host: string;
  port: number;
  dataFolder: string;
  /** Without one, the server runs its own PostgreSQL in the data folder. */
  databaseUrl?: string;
  spoolMib?: number;
  admin: AdminSetting;
  /** Called as soon as `admin` has the given password, so that a start that then fails does not lose it. */
  onAdminSet?: () => void;
  logLevel: Level;
  trainer?: Trainer;
  /** From a simulated railway, which stands still until the centre has seen it. */
  handover?: { given: Handover; onTaken(): void };
}

export interface RunningServer {
  url: string;
  close(): Promise<void>;
}

/** A cause that whoever starts the server can mend. */
export class StartError extends Error {}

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
    return { url: await startRoles(options, log, (closer) => closers.push(closer)), close };
  } catch (error) {
    await close();
    throw error instanceof StoreError ? new StartError(error.message) : error;
  }
}

async function startRoles(
  options: ServerOptions,
  log: Log,
  onClose: (closer: Closer) => void,
): Promise<string> {
  const { territory, source, dataFolder, trainer, keepDays, spoolMib = 1024, lowDiskMib = 1024 } = options;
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

  const inForce = { territory, version: await new TerritoryVersions(database).adopt(source, Date.now()) };
  const past = await recallPast(database, journal, inForce);
  const bus = new LocalBus();
  const app = await createApplication(
    WebModule.within({ bus, database, journal, inForce, log, trainer }),
    log,
  );
  const control = new ControlRole(inForce, past, journal, bus, log);
  // Of the roles, control stops last, so that its record of stopping is the last fact.
  onClose(() => control.stop());
  if (options.handover) control.takeOver(options.handover.given, () => options.handover?.onTaken());
  onClose(() => app.close());
  const housekeeping = new Housekeeping(
    { dataFolder, lowDiskMib, keepDays },
    { control, database, bus },
    log,
  );
  onClose(() => housekeeping.stop());
  const url = await listen(app, options);
  const field = new FieldRole(territory, bus, log);
  onClose(() => field.stop());
  return url;
}

async function listen(app: NestFastifyApplication, { host, port }: ServerOptions): Promise<string> {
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
  return `http://${host.includes(':') ? `[${host}]` : host}:${bound.port}`;
}
