import { Database } from '@gwanje/store';
import { type DynamicModule, Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { Bus } from '../common/bus/bus';
import { type DemoTrainer, TRAINER } from '../common/demo/simulated-railway';
import { LiveRailway } from '../common/node/live-railway';
import { NodeStatusService } from '../common/node/node-status.service';
import { TerritoryCache } from '../common/territory/territory-cache';
import { ActionService } from './actions/action.service';
import { AlarmsController } from './alarms/alarms.controller';
import { AreasController } from './areas/areas.controller';
import { AuthService } from './auth/auth.service';
import { LoginController } from './auth/login.controller';
import { LoginGuard } from './auth/login.guard';
import { LoginsService } from './auth/logins.service';
import { AutoController } from './auto/auto.controller';
import { GraphController } from './auto/graph.controller';
import { StacksController } from './auto/stacks.controller';
import { CommandsController } from './commands/commands.controller';
import { FeedGateway } from './feed/feed.gateway';
import { TapsService } from './feed/taps.service';
import { ExportsService } from './history/exports.service';
import { HistoryController } from './history/history.controller';
import { JournalService } from './history/journal.service';
import { HealthController } from './http/health.controller';
import { LinksController } from './links/links.controller';
import { MaintenanceController } from './maintenance/maintenance.controller';
import { ReplayController } from './replay/replay.controller';
import { ReplayService } from './replay/replay.service';
import { SheetsController } from './sheets/sheets.controller';
import { StationsController } from './stations/stations.controller';
import { StationsService } from './stations/stations.service';
import { MetricsService } from './system/metrics.service';
import { SystemController } from './system/system.controller';
import { TagsController } from './tags/tags.controller';
import { TdeController } from './tde/tde.controller';
import { ChangesController } from './territory/changes.controller';
import { TerritoryChangesService } from './territory/changes.service';
import { TerritoryController } from './territory/territory.controller';
import { TerritoryService } from './territory/territory.service';
import { ImportsController } from './timetable/imports.controller';
import { TimetableImportsService } from './timetable/imports.service';
import { PunctualityController } from './timetable/punctuality.controller';
import { RunsController } from './timetable/runs.controller';
import { TodsController } from './tods/tods.controller';
import { TrainerController } from './trainer/trainer.controller';
import { TrainsController } from './trains/trains.controller';
import { TokensController } from './users/tokens.controller';
import { UsersController } from './users/users.controller';

/** These are opened before the web role starts, and closed after it stops. */
interface WebDependencies {
  bus: Bus;
  database: Database;
  live: LiveRailway;
  status: NodeStatusService;
  territories: TerritoryCache;
  trainer?: DemoTrainer;
}

@Module({
  // OpenAPI lists the routes in this order. Its tags and operation IDs come from the names of these classes and
  // their methods, so renaming one changes the API.
  controllers: [
    HealthController,
    LoginController,
    TerritoryController,
    StationsController,
    ReplayController,
    CommandsController,
    AlarmsController,
    HistoryController,
    MaintenanceController,
    LinksController,
    TrainsController,
    RunsController,
    ImportsController,
    PunctualityController,
    TdeController,
    TodsController,
    TagsController,
    AreasController,
    UsersController,
    TokensController,
    ChangesController,
    SheetsController,
    SystemController,
    AutoController,
    StacksController,
    GraphController,
  ],
  providers: [
    ActionService,
    AuthService,
    ExportsService,
    FeedGateway,
    JournalService,
    LoginsService,
    MetricsService,
    ReplayService,
    StationsService,
    TapsService,
    TerritoryChangesService,
    TerritoryService,
    TimetableImportsService,
    { provide: APP_GUARD, useClass: LoginGuard },
  ],
})
export class WebModule {
  static register({ bus, database, live, status, territories, trainer }: WebDependencies): DynamicModule {
    return {
      module: WebModule,
      controllers: trainer ? [TrainerController] : [],
      providers: [
        { provide: Bus, useValue: bus },
        { provide: Database, useValue: database },
        { provide: LiveRailway, useValue: live },
        { provide: NodeStatusService, useValue: status },
        { provide: TerritoryCache, useValue: territories },
        ...(trainer ? [{ provide: TRAINER, useValue: trainer }] : []),
      ],
    };
  }
}
