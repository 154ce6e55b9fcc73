import { Module } from '@nestjs/common';
import { StationsModule } from '../stations/stations.module';
import { AlarmsController } from './alarms.controller';
import { Alarms } from './alarms.service';

@Module({ imports: [StationsModule], controllers: [AlarmsController], providers: [Alarms] })
export class AlarmsModule {}
