import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module';
import { FeedGateway } from './feed.gateway';
import { Taps } from './taps';

@Module({ imports: [AuthModule], providers: [FeedGateway, Taps] })
export class FeedModule {}
