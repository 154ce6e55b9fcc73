import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { policyWithStyleNonce } from './content-policy';

const FOLDER = fileURLToPath(new URL(/* @vite-ignore */ './console/', import.meta.url));

/** Serves the built console. Any other path outside the API is a route of the console, and gets index.html. */
export async function serveConsole(
  fastify: FastifyInstance,
  app: 'centre' | 'watch' = 'centre',
): Promise<void> {
  if (!existsSync(FOLDER)) return;
  await fastify.register(fastifyStatic, {
    root: FOLDER,
    wildcard: false,
    index: false,
    immutable: true,
    maxAge: '1y',
    globIgnore: ['index.html'],
  });
  const template = await readFile(join(FOLDER, 'index.html'), 'utf8');
  const page = template.replace('id="root"', `$& data-app="${app}"`);
  fastify.get('/*', (request, reply) => {
    if (/^\/(api|health|assets)(\/|$)/.test(request.url)) return reply.callNotFound();
    const nonce = randomBytes(16).toString('hex');
    return reply
      .headers({ 'cache-control': 'no-store', 'content-security-policy': policyWithStyleNonce(nonce) })
      .type('text/html; charset=utf-8')
      .send(page.replace('STYLE_NONCE', nonce));
  });
}
