import {
  type Maintenance,
  type MaintenanceQuery,
  maintenanceQuerySchema,
  maintenanceSchema,
} from '@gwanje/contract';
import { Controller, Get, Query } from '@nestjs/common';
import { Answers } from '../http/answers';
import { MaintenanceFigures } from './maintenance.service';

@Controller('maintenance')
export class MaintenanceController {
  constructor(private readonly figures: MaintenanceFigures) {}

  @Get()
  @Answers("A period's most frequent alarms, link availability and switch throw times", maintenanceSchema)
  of(@Query({ schema: maintenanceQuerySchema }) query: MaintenanceQuery): Promise<Maintenance> {
    return this.figures.of(query);
  }
}
