import { checkRights } from '@gwanje/control';
import type { FastifyInstance } from 'fastify';
import { unlessRefused } from '../http/problem';
import type { UploadConfig } from './access';
import { loginRequired } from './login.guard';
import type { Logins } from './logins.service';

/** Guards run only once a body has been read, so a route that takes a large one checks its caller before that. */
export function guardUploads(fastify: FastifyInstance, logins: Logins): void {
  fastify.addHook('onRoute', (route) => {
    const { upload } = (route.config ?? {}) as Partial<UploadConfig>;
    if (!upload) return;
    route.bodyLimit = upload.mostBytes;
    route.onRequest = async ({ headers }) => {
      const caller = await logins.find(headers);
      if (!caller) throw loginRequired();
      unlessRefused(checkRights(caller, [upload.right]));
    };
  });
}
