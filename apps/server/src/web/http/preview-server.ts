import type { WatchedFile } from '@gwanje/contract';
import Fastify from 'fastify';
import { serveConsole } from './console-files';

export interface PreviewServer {
  url: string;
  close: () => Promise<void>;
}

/** The console's preview of a file, on loopback, with no centre behind it and no login. */
export async function startPreview(
  port: number,
  current: () => Promise<WatchedFile>,
): Promise<PreviewServer> {
  const fastify = Fastify({ forceCloseConnections: true });
  // Another site's name, pointed at this address, must not be able to read the file.
  fastify.addHook('onRequest', ({ hostname }, reply, done) => {
    if (hostname === '127.0.0.1' || hostname === 'localhost') done();
    else void reply.code(403).send();
  });
  fastify.get<{ Querystring: { unless?: string } }>('/api/v1/watched', async ({ query }, reply) => {
    const file = await current();
    void reply.header('cache-control', 'no-store');
    return file.stamp === query.unless ? reply.code(204).send() : file;
  });
  await serveConsole(fastify, 'watch');
  return { url: await fastify.listen({ host: '127.0.0.1', port }), close: () => fastify.close() };
}
