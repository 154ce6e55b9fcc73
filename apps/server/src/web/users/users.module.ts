import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module';
import { TerritoryModule } from '../territory/territory.module';
import { TokensController } from './tokens.controller';
import { UsersController } from './users.controller';

@Module({ imports: [AuthModule, TerritoryModule], controllers: [UsersController, TokensController] })
export class UsersModule {}
