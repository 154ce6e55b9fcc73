import { Module } from '@nestjs/common';
import { TerritoryModule } from '../territory/territory.module';
import { ExportsService } from './exports.service';
import { HistoryController } from './history.controller';
import { HistoryService } from './history.service';

@Module({
  imports: [TerritoryModule],
  controllers: [HistoryController],
  providers: [HistoryService, ExportsService],
})
export class HistoryModule {}
