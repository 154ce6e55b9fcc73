import {
  type StationDetail,
  stationDetailSchema,
  stationListSchema,
  stationQuerySchema,
  type StationSummary,
} from '@gwanje/contract';
import { Controller, Get, Param, Query } from '@nestjs/common';
import { Endpoint } from '../http/endpoint';
import { StationsService } from './stations.service';

@Controller('stations')
export class StationsController {
  constructor(private readonly stations: StationsService) {}

  @Get()
  @Endpoint('Every station, and whether it is live', stationListSchema)
  list(): { items: StationSummary[] } {
    return { items: this.stations.list() };
  }

  @Get(':code')
  @Endpoint("A station's elements and their states, now or at a past time", stationDetailSchema)
  one(
    @Param('code') code: string,
    @Query({ schema: stationQuerySchema }) { at }: { at?: number },
  ): StationDetail | Promise<StationDetail> {
    return at === undefined ? this.stations.current(code) : this.stations.at(code, at);
  }
}
