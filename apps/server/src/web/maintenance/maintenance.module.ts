import { Module } from '@nestjs/common';
import { TerritoryModule } from '../territory/territory.module';
import { MaintenanceController } from './maintenance.controller';
import { MaintenanceService } from './maintenance.service';

@Module({ imports: [TerritoryModule], controllers: [MaintenanceController], providers: [MaintenanceService] })
export class MaintenanceModule {}
