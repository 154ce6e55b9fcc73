import { UserError } from '@gwanje/texts';
import type { RunningServer, ServerOptions } from '@gwanje/server';

/** Runs the control centre until the process is asked to stop. A request made while it starts waits for the start. */
export async function runServer(
  options: ServerOptions,
  onReady: (server: RunningServer) => void,
): Promise<void> {
  const stopAsked = new Promise<void>((resolve) => {
    // Under npm one Ctrl-C arrives twice, so the listeners stay.
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => resolve());
  });
  const { StartError, startServer } = await import('@gwanje/server');
  const server = await startServer(options).catch((error: unknown) => {
    throw error instanceof StartError ? new UserError(error.message) : error;
  });
  onReady(server);
  await stopAsked;
  await server.close();
}
