import 'reflect-metadata';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { lockFolder, messageOf } from '@gwanje/store';
import { UserError } from '@gwanje/texts';
import { NodeStatusService } from '../common/node/node-status.service';
import { trimHeap } from '../common/process/heap';
import { createLog, type Log } from '../common/process/log';
import type { TerritoryInForce } from '../common/territory/territory-cache';
import { createApplication } from '../web/http/application';
import { WebModule } from '../web/web.module';
import { createHealthServer } from './health-server';
import { maxSpoolBytesOf, type OnClose, type ServerOptions, type StartedRoles } from './options';
import { startStandalone } from './start-standalone';

export interface RunningServer {
  url: string;
  /** This differs from the file if another territory has been applied since the file was first used. */
  inForce: TerritoryInForce;
  close(): Promise<void>;
}

/** Starts a standalone centre or one node of a cluster. If a step fails, the earlier steps are undone. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const log = createLog(options.logLevel);
  const closers: Parameters<OnClose>[0][] = [];
  const onClose: OnClose = (closer) => void closers.push(closer);
  const close = async (): Promise<void> => {
    for (const closer of closers.splice(0).reverse()) {
      await Promise.resolve()
        .then(closer)
        .catch((err: unknown) => log.error({ err }, 'a step of stopping failed'));
    }
  };
  try {
    onClose(await lockFolder(options.dataFolder));
    const roles =
      options.nats === undefined
        ? await startStandalone(options, log, onClose)
        : await (await import('./start-cluster-node')).startClusterNode(options, options.nats, log, onClose);
    const server = await createHttpServer(roles, options, log, onClose);
    trimHeap();
    const url = await listen(server, options);
    await roles.begin();
    return { url, inForce: roles.territories.current, close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function createHttpServer(
  roles: StartedRoles,
  options: ServerOptions,
  log: Log,
  onClose: OnClose,
): Promise<Server> {
  const settings = {
    name: options.name,
    roles: options.roles,
    maxSpoolBytes: maxSpoolBytesOf(options),
    clustered: options.nats !== undefined,
    embeddedDatabase: options.databaseUrl === undefined,
  };
  const status = new NodeStatusService(settings, roles);
  if (!options.roles.includes('web')) {
    const server = createHealthServer(options.tls);
    onClose(() => server.close().closeAllConnections());
    return server;
  }
  const web = WebModule.register({ ...roles, status, trainer: options.simulated?.trainer });
  const app = await createApplication(web, log, options.tls);
  const server = app.getHttpServer();
  onClose(async () => {
    server.close().closeAllConnections();
    await app.close();
  });
  return server;
}

async function listen(server: Server, { host, port, tls }: ServerOptions): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const inUse = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new UserError(
      inUse
        ? `port ${port} is in use; stop what uses it, or choose another with --port`
        : `cannot listen on ${host}:${port}: ${messageOf(error)}; choose another --host or --port`,
    );
  }
  const bound = server.address() as AddressInfo;
  return `${tls ? 'https' : 'http'}://${host.includes(':') ? `[${host}]` : host}:${bound.port}`;
}
