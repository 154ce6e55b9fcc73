import { Module } from '@nestjs/common';
import { TerritoryModule } from '../territory/territory.module';
import { ReplayController } from './replay.controller';
import { Replay } from './replay.service';

@Module({
  imports: [TerritoryModule],
  controllers: [ReplayController],
  providers: [Replay],
  exports: [Replay],
})
export class ReplayModule {}
