import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module';
import { AreasController } from './areas.controller';

@Module({ imports: [AuthModule], controllers: [AreasController] })
export class AreasModule {}
