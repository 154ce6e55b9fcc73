import type { IncomingMessage } from 'node:http';
import type { INestApplication } from '@nestjs/common';
import { WsAdapter } from '@nestjs/platform-ws';
import { isCrossSite } from './credentials';
import type { LoginsService } from './logins.service';

/** Enough for a `watch` message that names every station of a national territory. */
const MAX_MESSAGE_BYTES = 256 * 1024;

/** Refuses a socket's handshake if another site opens it, or if its caller lacks the `view` right. */
export class LoginWsAdapter extends WsAdapter {
  constructor(
    app: INestApplication,
    private readonly logins: LoginsService,
  ) {
    super(app, { maxPayload: MAX_MESSAGE_BYTES });
  }

  override create(port: number, options?: Record<string, unknown>): unknown {
    const verifyClient = (
      { req }: { req: IncomingMessage },
      done: (ok: boolean, status: number) => void,
    ): void => {
      if (isCrossSite(req.headers)) return done(false, 403);
      void this.logins
        .findCaller(req.headers)
        .then((caller) => done(caller?.rights.includes('view') ?? false, caller ? 403 : 401));
    };
    return super.create(port, { ...options, verifyClient });
  }
}
