import fastifyHelmet from '@fastify/helmet';
import { type DynamicModule, StandardSchemaValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { type Log, nestLogger } from '../../common/process/log';
import { LoginWsAdapter } from '../auth/login-ws-adapter';
import { LoginsService } from '../auth/logins.service';
import { guardUploads } from '../auth/uploads';
import { serveConsole } from './console-files';
import { CONTENT_POLICY } from './content-policy';
import { ErrorFilter, invalidRequest } from './errors';
import { describeApi } from './openapi';

const API_PREFIX = 'api/v1';
const MAX_BODY_BYTES = 64 * 1024;

/** A certificate chain and its key, in PEM. */
export interface TlsCredentials {
  cert: Buffer;
  key: Buffer;
}

/** Creates the web role: the API, the feed and the console's files. It does not listen yet. */
export async function createApplication(
  root: DynamicModule,
  log: Log,
  tls?: TlsCredentials,
): Promise<NestFastifyApplication> {
  const errorFilter = new ErrorFilter(log);
  const adapter = new FastifyAdapter({
    ...(tls && { https: tls }),
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: 60_000,
    routerOptions: { maxParamLength: 1000 },
    frameworkErrors: (error: Error, request: FastifyRequest, reply: FastifyReply) =>
      errorFilter.send(error, request, reply),
  });
  // With Nest's body parsers off only JSON is read, and a form on another site cannot send JSON.
  const app = await NestFactory.create<NestFastifyApplication>(root, adapter, {
    logger: nestLogger(log),
    abortOnError: false,
    bodyParser: false,
  });
  app.setGlobalPrefix(API_PREFIX, { exclude: ['health/live', 'health/ready', 'metrics'] });
  app.useGlobalFilters(errorFilter);
  app.useGlobalPipes(new StandardSchemaValidationPipe({ exceptionFactory: invalidRequest }));
  app.useWebSocketAdapter(new LoginWsAdapter(app, app.get(LoginsService)));

  const fastify = adapter.getInstance<FastifyInstance>();
  fastify.removeContentTypeParser('text/plain');
  guardUploads(fastify, app.get(LoginsService));
  fastify.addHook('onRequest', (request, reply, done) => {
    dropEmptyParameters(request.query as Record<string, unknown>);
    if (request.url.startsWith(`/${API_PREFIX}/`)) void reply.header('cache-control', 'no-store');
    done();
  });
  await fastify.register(fastifyHelmet, {
    strictTransportSecurity: tls ? { includeSubDomains: false } : false,
    contentSecurityPolicy: { useDefaults: false, directives: CONTENT_POLICY },
  });
  let description: OpenAPIObject | undefined;
  fastify.get(`/${API_PREFIX}/openapi.json`, () => (description ??= describeApi(app)));
  await serveConsole(fastify);
  await app.init();
  await fastify.ready();
  return app;
}

/** A form with empty fields sends `?station=&limit=`, which means no filter. */
function dropEmptyParameters(query: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(query)) if (value === '') delete query[name];
}
