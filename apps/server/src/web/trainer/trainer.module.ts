import { Module } from '@nestjs/common';
import { TerritoryModule } from '../territory/territory.module';
import { TrainerController } from './trainer.controller';

@Module({ imports: [TerritoryModule], controllers: [TrainerController] })
export class TrainerModule {}
