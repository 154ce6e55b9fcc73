import { Module } from '@nestjs/common';
import { TerritoryModule } from '../territory/territory.module';
import { MetricsService } from './metrics.service';
import { SystemController } from './system.controller';

@Module({ imports: [TerritoryModule], controllers: [SystemController], providers: [MetricsService] })
export class SystemModule {}
