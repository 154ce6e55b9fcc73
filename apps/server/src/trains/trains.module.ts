import { Module } from '@nestjs/common';
import { StationsModule } from '../stations/stations.module';
import { TrainsController } from './trains.controller';

@Module({ imports: [StationsModule], controllers: [TrainsController] })
export class TrainsModule {}
