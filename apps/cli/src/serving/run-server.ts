import type { RunningServer, ServerOptions } from '@gwanje/server';

/** The listeners stay after the first signal, because under npm one Ctrl-C arrives twice. */
export const waitForStopSignal = (): Promise<void> =>
  new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => resolve());
  });

/** Runs the server until a stop signal. A signal during start-up takes effect once the server has started. */
export async function runServer(
  options: ServerOptions,
  onReady: (server: RunningServer) => void,
): Promise<void> {
  const stopRequested = waitForStopSignal();
  const { startServer } = await import('@gwanje/server');
  const server = await startServer(options);
  onReady(server);
  await stopRequested;
  await server.close();
}
