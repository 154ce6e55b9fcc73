import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { TerritoryModule } from '../territory/territory.module';
import { Doorkeeper } from './doorkeeper.service';
import { LoginController } from './login.controller';
import { LoginGuard } from './login.guard';
import { Logins } from './logins.service';

@Module({
  imports: [TerritoryModule],
  controllers: [LoginController],
  providers: [Logins, Doorkeeper, { provide: APP_GUARD, useClass: LoginGuard }],
  exports: [Logins],
})
export class AuthModule {}
