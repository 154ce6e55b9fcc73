import { Module } from '@nestjs/common';
import { StationsModule } from '../stations/stations.module';
import { TagsController } from './tags.controller';

@Module({ imports: [StationsModule], controllers: [TagsController] })
export class TagsModule {}
