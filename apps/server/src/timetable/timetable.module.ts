import { Module } from '@nestjs/common';
import { PunctualityController } from './punctuality.controller';
import { RunsController } from './runs.controller';

@Module({ controllers: [RunsController, PunctualityController] })
export class TimetableModule {}
