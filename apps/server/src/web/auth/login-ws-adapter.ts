import type { IncomingMessage } from 'node:http';
import type { INestApplication } from '@nestjs/common';
import { WsAdapter } from '@nestjs/platform-ws';
import { isFromAnotherSite } from './credentials';
import type { Logins } from './logins.service';

/** Room to watch every station of a nation by name. */
const MOST_MESSAGE_BYTES = 256 * 1024;

/** Refuses the handshake of any socket that another site opens, or that has no login which may view. */
export class LoginWsAdapter extends WsAdapter {
  constructor(
    app: INestApplication,
    private readonly logins: Logins,
  ) {
    super(app, { maxPayload: MOST_MESSAGE_BYTES });
  }

  override create(port: number, options?: Record<string, unknown>): unknown {
    const verifyClient = (
      { req }: { req: IncomingMessage },
      done: (ok: boolean, status: number) => void,
    ): void => {
      if (isFromAnotherSite(req.headers)) return done(false, 403);
      void this.logins
        .find(req.headers)
        .then((caller) => done(caller?.rights.includes('view') ?? false, caller ? 403 : 401));
    };
    return super.create(port, { ...options, verifyClient });
  }
}
