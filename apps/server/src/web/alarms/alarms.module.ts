import { Module } from '@nestjs/common';
import { AlarmsController } from './alarms.controller';
import { Alarms } from './alarms.service';

@Module({ controllers: [AlarmsController], providers: [Alarms] })
export class AlarmsModule {}
