import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module';
import { FeedGateway } from './feed.gateway';
import { TapsService } from './taps.service';

@Module({ imports: [AuthModule], providers: [FeedGateway, TapsService] })
export class FeedModule {}
