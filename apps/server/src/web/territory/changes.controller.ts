import {
  MAX_TERRITORY_BYTES,
  type TerritoryChange,
  territoryChangeSchema,
  type TerritoryPreview,
  type TerritoryVersionSummary,
  type VersionQuery,
  versionQuerySchema,
} from '@gwanje/contract';
import { Body, Controller, Get, Post, Query, StreamableFile } from '@nestjs/common';
import { actorOf, type Caller, CurrentCaller, LargeUpload, RequireRight } from '../auth/access';
import { Endpoint } from '../http/endpoint';
import { TerritoryChangesService } from './changes.service';

@Controller('territory')
export class ChangesController {
  constructor(private readonly changes: TerritoryChangesService) {}

  @Get('versions')
  @Endpoint('Every territory that has been in force, newest first')
  async versions(): Promise<{ items: TerritoryVersionSummary[] }> {
    return { items: await this.changes.versions() };
  }

  @Get('source')
  @RequireRight('territory')
  @Endpoint("A territory's file")
  async source(@Query({ schema: versionQuerySchema }) { version }: VersionQuery): Promise<StreamableFile> {
    return new StreamableFile(Buffer.from(await this.changes.source(version)), {
      type: 'application/yaml; charset=utf-8',
      disposition: 'attachment; filename="territory.yaml"',
    });
  }

  @Post('preview')
  @LargeUpload('territory', MAX_TERRITORY_BYTES)
  @Endpoint('Checks a territory and compares it with the one in force, and changes nothing')
  preview(@Body({ schema: territoryChangeSchema }) change: TerritoryChange): Promise<TerritoryPreview> {
    return this.changes.preview(change);
  }

  @Post()
  @LargeUpload('territory', MAX_TERRITORY_BYTES)
  @Endpoint('Brings a territory into force, and interrupts only the links that it changes')
  apply(
    @CurrentCaller() caller: Caller,
    @Body({ schema: territoryChangeSchema }) change: TerritoryChange,
  ): Promise<TerritoryPreview & { version: number }> {
    return this.changes.apply(change, actorOf(caller));
  }
}
