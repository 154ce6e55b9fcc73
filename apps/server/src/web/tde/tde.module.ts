import { Module } from '@nestjs/common';
import { TdeController } from './tde.controller';

@Module({ controllers: [TdeController] })
export class TdeModule {}
