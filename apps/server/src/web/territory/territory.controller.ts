import {
  type StationHeading,
  type TerritoryIndex,
  type VersionQuery,
  versionQuerySchema,
} from '@gwanje/contract';
import type { Link, Station } from '@gwanje/territory';
import { Controller, Get, Inject, Optional, Param, Query } from '@nestjs/common';
import { type DemoTrainer, TRAINER } from '../../common/demo/simulated-railway';
import { Endpoint } from '../http/endpoint';
import { findStation, linksByStation, TerritoryService } from './territory.service';

@Controller('territory')
export class TerritoryController {
  constructor(
    private readonly territories: TerritoryService,
    @Optional() @Inject(TRAINER) private readonly trainer?: DemoTrainer,
  ) {}

  @Get()
  @Endpoint("The territory's name, time zone and stations, with their links and places in the plan")
  async index(@Query({ schema: versionQuerySchema }) query: VersionQuery): Promise<TerritoryIndex> {
    const { version, territory } = await this.territories.version(query.version);
    const links = linksByStation(territory);
    const stations = territory.stations.map((station) => toHeading(station, links.get(station.code)));
    const { name, timeZone } = territory;
    return { version, name, timeZone, trainer: this.trainer !== undefined, stations };
  }

  @Get('stations/:code')
  @Endpoint("A station's elements, interlocking data and drawing, with every name resolved to an ID")
  async station(
    @Param('code') code: string,
    @Query({ schema: versionQuerySchema }) query: VersionQuery,
  ): Promise<Station> {
    return findStation(await this.territories.version(query.version), code);
  }
}

const toHeading = ({ code, name, nameEn, km, drawing }: Station, link: Link | undefined): StationHeading => ({
  code,
  name,
  nameEn,
  km,
  link: link && { name: link.name, profile: link.profile, standby: link.standby !== undefined },
  drawing: drawing && { origin: drawing.origin, placed: drawing.placed, bounds: drawing.bounds },
});
