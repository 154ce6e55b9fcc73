import {
  type Login,
  type LoginAnswer,
  loginAnswerSchema,
  type LoginRequest,
  loginRequestSchema,
  loginSchema,
} from '@gwanje/contract';
import { Body, Controller, Get, Ip, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Answers } from '../http/answers';
import { Territories } from '../territory/territories.service';
import { loginCookie } from './credentials';
import { CallerOf, Open } from './login.guard';
import { type Caller, Logins } from './logins.service';

@Controller()
export class LoginController {
  constructor(
    private readonly logins: Logins,
    private readonly territories: Territories,
  ) {}

  @Post('login')
  @Open()
  @Answers('Logs in: gives a bearer token, and sets it as an HttpOnly cookie for browsers', loginAnswerSchema)
  async logIn(
    @Body({ schema: loginRequestSchema }) request: LoginRequest,
    @Ip() address: string,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<LoginAnswer> {
    const { token, caller } = await this.logins.logIn(request, address);
    void reply.header('set-cookie', loginCookie(token));
    return { token, ...this.whoAmI(caller) };
  }

  @Get('login')
  @Answers('Who the caller is', loginSchema)
  whoAmI(@CallerOf() { username, role, expiresAt }: Caller): Login {
    return { username, role, expiresAt: this.territories.timeOf(expiresAt) };
  }

  @Post('logout')
  @Answers('Ends the login, and closes its sockets', undefined, 204)
  async logOut(
    @CallerOf() caller: Caller,
    @Ip() address: string,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<void> {
    void reply.header('set-cookie', loginCookie());
    await this.logins.logOut(caller, address);
  }
}
