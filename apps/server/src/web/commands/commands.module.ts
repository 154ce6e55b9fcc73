import { Module } from '@nestjs/common';
import { TerritoryModule } from '../territory/territory.module';
import { CommandsController } from './commands.controller';
import { CommandsService } from './commands.service';

@Module({ imports: [TerritoryModule], controllers: [CommandsController], providers: [CommandsService] })
export class CommandsModule {}
