import { Module } from '@nestjs/common';
import { TerritoryModule } from '../territory/territory.module';
import { MaintenanceController } from './maintenance.controller';
import { MaintenanceFigures } from './maintenance.service';

@Module({ imports: [TerritoryModule], controllers: [MaintenanceController], providers: [MaintenanceFigures] })
export class MaintenanceModule {}
