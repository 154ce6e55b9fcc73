import {
  type StationDetail,
  stationDetailSchema,
  stationListSchema,
  stationQuerySchema,
  type StationSummary,
} from '@gwanje/contract';
import { Controller, Get, Param, Query } from '@nestjs/common';
import { Answers } from '../http/answers';
import { Stations } from './stations.service';

@Controller('stations')
export class StationsController {
  constructor(private readonly stations: Stations) {}

  @Get()
  @Answers('Every station, and whether it is live', stationListSchema)
  list(): { items: StationSummary[] } {
    return { items: this.stations.list() };
  }

  @Get(':code')
  @Answers("A station's elements and their states, now or at a past time", stationDetailSchema)
  one(
    @Param('code') code: string,
    @Query({ schema: stationQuerySchema }) { at }: { at?: number },
  ): StationDetail | Promise<StationDetail> {
    return at === undefined ? this.stations.now(code) : this.stations.at(code, at);
  }
}
