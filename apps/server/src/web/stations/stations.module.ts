import { Module } from '@nestjs/common';
import { ReplayModule } from '../replay/replay.module';
import { TerritoryModule } from '../territory/territory.module';
import { StationsController } from './stations.controller';
import { StationsService } from './stations.service';

@Module({
  imports: [TerritoryModule, ReplayModule],
  controllers: [StationsController],
  providers: [StationsService],
  exports: [StationsService],
})
export class StationsModule {}
