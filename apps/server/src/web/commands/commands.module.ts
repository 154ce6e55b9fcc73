import { Module } from '@nestjs/common';
import { TerritoryModule } from '../territory/territory.module';
import { CommandsController } from './commands.controller';
import { Commands } from './commands.service';

@Module({ imports: [TerritoryModule], controllers: [CommandsController], providers: [Commands] })
export class CommandsModule {}
