import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module';
import { StationsModule } from '../stations/stations.module';
import { FeedGateway } from './feed.gateway';
import { Taps } from './taps';

@Module({ imports: [AuthModule, StationsModule], providers: [FeedGateway, Taps] })
export class FeedModule {}
