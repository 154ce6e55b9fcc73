import { Database } from '@gwanje/store';
import { type DynamicModule, Module } from '@nestjs/common';
import { ActionService } from './actions/action.service';
import { AlarmsModule } from './alarms/alarms.module';
import { AreasModule } from './areas/areas.module';
import { AuthModule } from './auth/auth.module';
import { AutoModule } from './auto/auto.module';
import { Bus } from '../common/bus/bus';
import { CommandsModule } from './commands/commands.module';
import { FeedModule } from './feed/feed.module';
import { Archive } from './history/archive';
import { HistoryModule } from './history/history.module';
import { HealthController } from './http/health.controller';
import { LinksModule } from './links/links.module';
import { LOG, type Log } from '../common/log';
import { MaintenanceModule } from './maintenance/maintenance.module';
import { SheetsModule } from './sheets/sheets.module';
import { LiveRailway } from '../common/live-railway';
import { StationsModule } from './stations/stations.module';
import { NodeStatusReporter } from '../common/node-status';
import { SystemModule } from './system/system.module';
import { TagsModule } from './tags/tags.module';
import { TdeModule } from './tde/tde.module';
import { TimetableModule } from './timetable/timetable.module';
import { TodsModule } from './tods/tods.module';
import { TrainsModule } from './trains/trains.module';
import { TerritoryChangesModule } from './territory/changes.module';
import { TerritoryKeeper } from '../common/territory/keeper';
import { TRAINER, type Trainer } from '../common/trainer';
import { TrainerModule } from './trainer/trainer.module';
import { UsersModule } from './users/users.module';

/** What is opened before the web role starts, and closed after it stops. */
export interface Surroundings {
  bus: Bus;
  database: Database;
  live: LiveRailway;
  status: NodeStatusReporter;
  territories: TerritoryKeeper;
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
    TodsModule,
    TagsModule,
    AreasModule,
    UsersModule,
    TerritoryChangesModule,
    SheetsModule,
    SystemModule,
    AutoModule,
    FeedModule,
  ],
  controllers: [HealthController],
})
export class WebModule {
  static within({ bus, database, live, status, territories, log, trainer }: Surroundings): DynamicModule {
    const providers = [
      { provide: Bus, useValue: bus },
      ActionService,
      { provide: Database, useValue: database },
      { provide: Archive, useValue: new Archive(bus) },
      { provide: LiveRailway, useValue: live },
      { provide: NodeStatusReporter, useValue: status },
      { provide: TerritoryKeeper, useValue: territories },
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
