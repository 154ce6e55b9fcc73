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
import { JournalService } from './history/journal.service';
import { HistoryModule } from './history/history.module';
import { HealthController } from './http/health.controller';
import { LinksModule } from './links/links.module';
import { LOG, type Log } from '../common/process/log';
import { MaintenanceModule } from './maintenance/maintenance.module';
import { SheetsModule } from './sheets/sheets.module';
import { LiveRailway } from '../common/node/live-railway';
import { StationsModule } from './stations/stations.module';
import { NodeStatusService } from '../common/node/node-status.service';
import { SystemModule } from './system/system.module';
import { TagsModule } from './tags/tags.module';
import { TdeModule } from './tde/tde.module';
import { TimetableModule } from './timetable/timetable.module';
import { TodsModule } from './tods/tods.module';
import { TrainsModule } from './trains/trains.module';
import { TerritoryChangesModule } from './territory/changes.module';
import { TerritoryCache } from '../common/territory/territory-cache';
import { TRAINER, type Trainer } from '../common/demo/trainer';
import { TrainerModule } from './trainer/trainer.module';
import { UsersModule } from './users/users.module';

/** These are opened before the web role starts, and closed after it stops. */
export interface WebDependencies {
  bus: Bus;
  database: Database;
  live: LiveRailway;
  status: NodeStatusService;
  territories: TerritoryCache;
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
  static register({
    bus,
    database,
    live,
    status,
    territories,
    log,
    trainer,
  }: WebDependencies): DynamicModule {
    const providers = [
      { provide: Bus, useValue: bus },
      ActionService,
      { provide: Database, useValue: database },
      { provide: JournalService, useValue: new JournalService(bus) },
      { provide: LiveRailway, useValue: live },
      { provide: NodeStatusService, useValue: status },
      { provide: TerritoryCache, useValue: territories },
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
