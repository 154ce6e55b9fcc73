import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { TerritoryModule } from '../territory/territory.module';
import { AuthService } from './auth.service';
import { LoginController } from './login.controller';
import { LoginGuard } from './login.guard';
import { LoginsService } from './logins.service';

@Module({
  imports: [TerritoryModule],
  controllers: [LoginController],
  providers: [LoginsService, AuthService, { provide: APP_GUARD, useClass: LoginGuard }],
  exports: [LoginsService],
})
export class AuthModule {}
