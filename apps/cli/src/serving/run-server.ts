import type { RunningServer, ServerOptions } from '@gwanje/server';

/** Runs the server until a stop signal. A signal during start-up takes effect once the server has started. */
export async function runServer(
  options: ServerOptions,
  onReady: (server: RunningServer) => void,
): Promise<void> {
  const stopRequested = new Promise<void>((resolve) => {
    // Under npm one Ctrl-C arrives twice, so the listeners must stay after the first signal.
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => resolve());
  });
  const { startServer } = await import('@gwanje/server');
  const server = await startServer(options);
  onReady(server);
  await stopRequested;
  await server.close();
}
