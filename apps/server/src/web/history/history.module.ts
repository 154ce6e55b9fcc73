import { Module } from '@nestjs/common';
import { TerritoryModule } from '../territory/territory.module';
import { Exports } from './exports.service';
import { HistoryController } from './history.controller';
import { History } from './history.service';

@Module({ imports: [TerritoryModule], controllers: [HistoryController], providers: [History, Exports] })
export class HistoryModule {}
