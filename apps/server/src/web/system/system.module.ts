import { Module } from '@nestjs/common';
import { TerritoryModule } from '../territory/territory.module';
import { Metrics } from './metrics.service';
import { SystemController } from './system.controller';

@Module({ imports: [TerritoryModule], controllers: [SystemController], providers: [Metrics] })
export class SystemModule {}
