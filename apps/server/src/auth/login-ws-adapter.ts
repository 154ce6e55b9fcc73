import type { IncomingMessage } from 'node:http';
import type { INestApplication } from '@nestjs/common';
import { WsAdapter } from '@nestjs/platform-ws';
import type { Logins } from './logins.service';

/** Room to watch every station of a nation by name. */
const MOST_MESSAGE_BYTES = 256 * 1024;

/** Refuses the handshake of any socket that has no login. */
export class LoginWsAdapter extends WsAdapter {
  constructor(
    app: INestApplication,
    private readonly logins: Logins,
  ) {
    super(app, { maxPayload: MOST_MESSAGE_BYTES });
  }

  override create(port: number, options?: Record<string, unknown>): unknown {
    const verifyClient = ({ req }: { req: IncomingMessage }): boolean =>
      this.logins.callerOf(req.headers) !== undefined;
    return super.create(port, { ...options, verifyClient });
  }
}
