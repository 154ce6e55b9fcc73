import { Module } from '@nestjs/common';
import { StationsModule } from '../stations/stations.module';
import { TerritoryModule } from '../territory/territory.module';
import { AutoController } from './auto.controller';
import { GraphController } from './graph.controller';
import { GraphService } from './graph.service';
import { StacksController } from './stacks.controller';

@Module({
  imports: [StationsModule, TerritoryModule],
  controllers: [AutoController, StacksController, GraphController],
  providers: [GraphService],
})
export class AutoModule {}
