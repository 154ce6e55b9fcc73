import type { WatchedFile } from '@gwanje/contract';
import Fastify from 'fastify';
import { serveConsole } from './console-files';

/** Serves the console's preview of a file on loopback, with no control centre and no login. */
export async function startPreview(
  port: number,
  current: () => Promise<WatchedFile>,
): Promise<{ url: string; close: () => Promise<void> }> {
  const fastify = Fastify({ forceCloseConnections: true });
  // Guards against DNS rebinding: another site's name that resolves to this address must not read the file.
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
