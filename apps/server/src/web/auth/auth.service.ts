import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { LoginRequest } from '@gwanje/contract';
import { monotonicMs } from '@gwanje/field';
import { verifyPassword, type User } from '@gwanje/store';
import { Injectable } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import { refusalError } from '../http/errors';
import { LoginThrottle } from './login-throttle';
import { LoginsService } from './logins.service';

const sign = (nonce: string, { passwordHash }: User): string =>
  `${nonce}.${createHmac('sha256', passwordHash).update(nonce).digest('base64url')}`;

export const createDeviceProof = (user: User): string => sign(randomBytes(12).toString('base64url'), user);

function isKnownDevice(proof: string, user: User): boolean {
  const given = Buffer.from(proof);
  const expected = Buffer.from(sign(proof.split('.')[0] ?? '', user));
  return given.length === expected.length && timingSafeEqual(given, expected);
}

/** Checks passwords, at a limited rate. */
@Injectable()
export class AuthService {
  private readonly throttle = new LoginThrottle(monotonicMs);

  constructor(
    private readonly logins: LoginsService,
    private readonly bus: Bus,
  ) {}

  async authenticate({ username, password }: LoginRequest, address: string, device = ''): Promise<User> {
    const { cache } = this.logins;
    const claimed = cache.users.get(username);
    const known = claimed !== undefined && isKnownDevice(device, claimed);
    const attempt = this.throttle.begin({ key: known ? device : address, known });
    if (!attempt) throw refusalError('too-many-logins');
    await sleep(attempt.waitMs);
    await cache.trySync();
    const user = cache.users.get(username);
    const passwordMatches = await verifyPassword(password, user?.passwordHash).catch(() => false);
    const succeeded = passwordMatches && user?.disabled === false;
    const throttled = attempt.end(succeeded);
    if (succeeded) return user;

    this.bus.publish('notes', { type: 'login', user: username, outcome: 'refused', address });
    throw refusalError(throttled ? 'too-many-logins.slowed' : 'wrong-login');
  }
}
