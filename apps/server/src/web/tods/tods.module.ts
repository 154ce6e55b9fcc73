import { Module } from '@nestjs/common';
import { TodsController } from './tods.controller';

@Module({ controllers: [TodsController] })
export class TodsModule {}
