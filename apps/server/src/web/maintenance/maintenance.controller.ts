import {
  type MaintenanceReport,
  type MaintenanceQuery,
  maintenanceQuerySchema,
  maintenanceSchema,
} from '@gwanje/contract';
import { Controller, Get, Query } from '@nestjs/common';
import { Endpoint } from '../http/endpoint';
import { MaintenanceService } from './maintenance.service';

@Controller('maintenance')
export class MaintenanceController {
  constructor(private readonly maintenance: MaintenanceService) {}

  @Get()
  @Endpoint("A period's most frequent alarms, link availability and switch throw times", maintenanceSchema)
  of(@Query({ schema: maintenanceQuerySchema }) query: MaintenanceQuery): Promise<MaintenanceReport> {
    return this.maintenance.report(query);
  }
}
