import { Database, Journal } from '@gwanje/store';
import { type DynamicModule, Module } from '@nestjs/common';
import { AlarmsModule } from './alarms/alarms.module';
import { AuthModule } from './auth/auth.module';
import { Bus } from './bus/bus';
import { CommandsModule } from './commands/commands.module';
import { FeedModule } from './feed/feed.module';
import { HistoryModule } from './history/history.module';
import { HealthController } from './http/health.controller';
import { LinksModule } from './links/links.module';
import { LOG, type Log } from './log';
import { MaintenanceModule } from './maintenance/maintenance.module';
import { StationsModule } from './stations/stations.module';
import { TdeModule } from './tde/tde.module';
import { TimetableModule } from './timetable/timetable.module';
import { TrainsModule } from './trains/trains.module';
import { TERRITORY_IN_FORCE, type TerritoryInForce } from './territory/territories.service';
import { TRAINER, type Trainer } from './trainer/trainer';
import { TrainerModule } from './trainer/trainer.module';

/** What is opened before the web role starts, and closed after it stops. */
export interface Surroundings {
  bus: Bus;
  database: Database;
  journal: Journal;
  inForce: TerritoryInForce;
  log: Log;
  trainer?: Trainer;
}

@Module({
  imports: [
    AuthModule,
    StationsModule,
    CommandsModule,
    AlarmsModule,
    HistoryModule,
    MaintenanceModule,
    LinksModule,
    TrainsModule,
    TimetableModule,
    TdeModule,
    FeedModule,
  ],
  controllers: [HealthController],
})
export class WebModule {
  static within({ bus, database, journal, inForce, log, trainer }: Surroundings): DynamicModule {
    const providers = [
      { provide: Bus, useValue: bus },
      { provide: Database, useValue: database },
      { provide: Journal, useValue: journal },
      { provide: TERRITORY_IN_FORCE, useValue: inForce },
      { provide: LOG, useValue: log },
      ...(trainer ? [{ provide: TRAINER, useValue: trainer }] : []),
    ];
    return {
      module: WebModule,
      global: true,
      imports: trainer ? [TrainerModule] : [],
      providers,
      exports: providers,
    };
  }
}
