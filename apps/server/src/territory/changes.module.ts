import { Module } from '@nestjs/common';
import { StationsModule } from '../stations/stations.module';
import { ChangesController } from './changes.controller';
import { TerritoryChanges } from './changes.service';
import { TerritoryModule } from './territory.module';

@Module({
  imports: [TerritoryModule, StationsModule],
  controllers: [ChangesController],
  providers: [TerritoryChanges],
})
export class TerritoryChangesModule {}
