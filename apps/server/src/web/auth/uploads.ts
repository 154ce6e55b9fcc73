import { checkRights } from '@gwanje/control';
import type { FastifyInstance } from 'fastify';
import { refusalError, throwIfRefused } from '../http/errors';
import type { UploadConfig } from './access';
import type { LoginsService } from './logins.service';

/** Nest's guards run after the body is read, so a route with a large body checks its caller in an earlier hook. */
export function guardUploads(fastify: FastifyInstance, logins: LoginsService): void {
  fastify.addHook('onRoute', (route) => {
    const { upload } = (route.config ?? {}) as Partial<UploadConfig>;
    if (!upload) return;
    route.bodyLimit = upload.maxBytes;
    route.onRequest = async ({ headers }) => {
      const caller = await logins.findCaller(headers);
      if (!caller) throw refusalError('login-required');
      throwIfRefused(checkRights(caller, [upload.right]));
    };
  });
}
