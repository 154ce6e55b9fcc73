import { Module } from '@nestjs/common';
import { StationsModule } from '../stations/stations.module';
import { TerritoryModule } from '../territory/territory.module';
import { LinksController } from './links.controller';
import { LinksService } from './links.service';

@Module({
  imports: [StationsModule, TerritoryModule],
  controllers: [LinksController],
  providers: [LinksService],
})
export class LinksModule {}
