import { Module } from '@nestjs/common';
import { TerritoryModule } from '../territory/territory.module';
import { ImportsController } from './imports.controller';
import { TimetableImportsService } from './imports.service';
import { PunctualityController } from './punctuality.controller';
import { TimetableReader } from './reader.service';
import { RunsController } from './runs.controller';

@Module({
  imports: [TerritoryModule],
  controllers: [RunsController, ImportsController, PunctualityController],
  providers: [TimetableImportsService, TimetableReader],
})
export class TimetableModule {}
