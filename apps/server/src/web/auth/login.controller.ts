import {
  type Login,
  type LoginAnswer,
  loginAnswerSchema,
  type LoginRequest,
  loginRequestSchema,
  loginSchema,
  type PasswordChange,
  passwordChangeSchema,
} from '@gwanje/contract';
import { Accounts, Database } from '@gwanje/store';
import { Body, Controller, Get, Ip, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Bus } from '../../common/bus/bus';
import { Answers } from '../http/answers';
import { fromDatabase, RefusalError, unlessRefused } from '../http/problem';
import { Territories } from '../territory/territories.service';
import { Needs, Open } from './access';
import { deviceCookie, deviceOf, loginCookie } from './credentials';
import { Doorkeeper, newDeviceProof } from './doorkeeper.service';
import { CallerOf, loginRequired } from './login.guard';
import { type Caller, Logins } from './logins.service';

const isSecure = ({ request }: FastifyReply): boolean =>
  request.protocol === 'https' || request.headers.origin?.startsWith('https:') === true;

@Controller()
export class LoginController {
  constructor(
    private readonly logins: Logins,
    private readonly doorkeeper: Doorkeeper,
    private readonly territories: Territories,
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  @Post('login')
  @Open()
  @Answers('Logs in: gives a bearer token, and sets it as an HttpOnly cookie for browsers', loginAnswerSchema)
  async logIn(
    @Body({ schema: loginRequestSchema }) request: LoginRequest,
    @Ip() address: string,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<LoginAnswer> {
    const user = await this.doorkeeper.admit(request, address, deviceOf(reply.request.headers));
    const { token, login } = await this.logins.open(user.username, address);
    const caller = this.logins.use(login.tokenHash);
    if (!caller) throw loginRequired();
    this.bus.publish('notes', { type: 'login', user: user.username, outcome: 'in', address });
    const secure = isSecure(reply);
    void reply.header('set-cookie', [loginCookie(token, secure), deviceCookie(newDeviceProof(user), secure)]);
    return { token, ...this.whoAmI(caller) };
  }

  @Get('login')
  @Needs()
  @Answers('Who the caller is, and what they may do', loginSchema)
  whoAmI(@CallerOf() { username, role, rights, expiresAt }: Caller): Login {
    return { username, role, rights, expiresAt: this.territories.timeOf(expiresAt) };
  }

  @Post('login/password')
  @Needs()
  @Answers("Changes the caller's own password, and ends their other logins", undefined, 204)
  async changePassword(
    @CallerOf() { username, tokenHash }: Caller,
    @Body({ schema: passwordChangeSchema }) { current, password }: PasswordChange,
    @Ip() address: string,
  ): Promise<void> {
    await this.doorkeeper.admit({ username, password: current }, address).catch((error: unknown) => {
      // A 401 would tell the console that its login has ended.
      throw error instanceof RefusalError && error.status === 401
        ? new RefusalError(error.explanation, { status: 403 })
        : error;
    });
    unlessRefused(await fromDatabase(new Accounts(this.database).change(username, { password }, tokenHash)));
    await this.logins.register.tryExchange();
    this.bus.publish('notes', { type: 'account', event: 'password', account: username, user: username });
  }

  @Post('logout')
  @Needs()
  @Answers('Ends the login, and closes its sockets', undefined, 204)
  async logOut(
    @CallerOf() { tokenHash, username }: Caller,
    @Ip() address: string,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<void> {
    void reply.header('set-cookie', loginCookie(undefined, isSecure(reply)));
    this.bus.publish('notes', { type: 'login', user: username, outcome: 'out', address });
    await this.logins.close(tokenHash);
  }
}
