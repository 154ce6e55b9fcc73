import { Module } from '@nestjs/common';
import { TerritoryModule } from '../territory/territory.module';
import { HistoryController } from './history.controller';
import { History } from './history.service';

@Module({ imports: [TerritoryModule], controllers: [HistoryController], providers: [History] })
export class HistoryModule {}
