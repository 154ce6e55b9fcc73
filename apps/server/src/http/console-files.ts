import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';

const FOLDER = fileURLToPath(new URL(/* @vite-ignore */ './console/', import.meta.url));

/** Serves the built console. Any other address outside the API is one of its views, and gets its page. */
export async function serveConsole(fastify: FastifyInstance): Promise<void> {
  if (!existsSync(FOLDER)) return;
  await fastify.register(fastifyStatic, {
    root: FOLDER,
    wildcard: false,
    index: false,
    immutable: true,
    maxAge: '1y',
    globIgnore: ['index.html'],
  });
  fastify.get('/*', (request, reply) => {
    if (/^\/(api|health|assets)(\/|$)/.test(request.url)) return reply.callNotFound();
    return reply.header('cache-control', 'no-cache').sendFile('index.html', { cacheControl: false });
  });
}
