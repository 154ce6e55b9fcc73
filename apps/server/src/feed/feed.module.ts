import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module';
import { StationsModule } from '../stations/stations.module';
import { TerritoryModule } from '../territory/territory.module';
import { FeedGateway } from './feed.gateway';
import { Taps } from './taps';

@Module({ imports: [AuthModule, StationsModule, TerritoryModule], providers: [FeedGateway, Taps] })
export class FeedModule {}
