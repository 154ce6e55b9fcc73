import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { LoginRequest } from '@gwanje/contract';
import { passwordFits, type User } from '@gwanje/store';
import { Injectable } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import { monotonicMs } from '@gwanje/field';
import { problem } from '../http/problem';
import { Logins } from './logins.service';
import { Throttle } from './throttle';

const sign = (nonce: string, { passwordHash }: User): string =>
  `${nonce}.${createHmac('sha256', passwordHash).update(nonce).digest('base64url')}`;

export const newDeviceProof = (user: User): string => sign(randomBytes(12).toString('base64url'), user);

function isKnownDevice(proof: string, user: User): boolean {
  const [given, right] = [proof, sign(proof.split('.')[0] ?? '', user)].map((text) => Buffer.from(text));
  return !!given && given.length === right?.length && timingSafeEqual(given, right);
}

/** Checks passwords, at a limited rate. */
@Injectable()
export class Doorkeeper {
  private readonly throttle = new Throttle(monotonicMs);

  constructor(
    private readonly logins: Logins,
    private readonly bus: Bus,
  ) {}

  async admit({ username, password }: LoginRequest, address: string, device = ''): Promise<User> {
    const { register } = this.logins;
    const claimed = register.users.get(username);
    const known = claimed !== undefined && isKnownDevice(device, claimed);
    const turn = this.throttle.enter({ key: known ? device : address, known });
    if (!turn) {
      throw problem('too-many-logins');
    }
    await sleep(turn.waitMs);
    await register.tryExchange();
    const user = register.users.get(username);
    const fits = await passwordFits(password, user?.passwordHash).catch(() => false);
    const admitted = fits && user?.disabled === false;
    const slowed = turn.end(admitted);
    if (admitted) return user;

    this.bus.publish('notes', { type: 'login', user: username, outcome: 'refused', address });
    throw problem(slowed ? 'too-many-logins.slowed' : 'wrong-login');
  }
}
