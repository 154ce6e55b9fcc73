import {
  MOST_TERRITORY_BYTES,
  type TerritoryChange,
  territoryChangeSchema,
  type TerritoryPreview,
  type TerritoryVersionSummary,
} from '@gwanje/contract';
import { Body, Controller, Get, Post, Query, StreamableFile } from '@nestjs/common';
import { Needs, Upload } from '../auth/access';
import { CallerOf } from '../auth/login.guard';
import { actorOf, type Caller } from '../auth/logins.service';
import { Answers } from '../http/answers';
import { TerritoryChanges } from './changes.service';
import { versionQuery, type VersionQuery } from './territory.controller';

@Controller('territory')
export class ChangesController {
  constructor(private readonly changes: TerritoryChanges) {}

  @Get('versions')
  @Answers('Every territory that has been in force, newest first')
  async versions(): Promise<{ items: TerritoryVersionSummary[] }> {
    return { items: await this.changes.versions() };
  }

  @Get('source')
  @Needs('territory')
  @Answers("A territory's file")
  async source(@Query({ schema: versionQuery }) { version }: VersionQuery): Promise<StreamableFile> {
    return new StreamableFile(Buffer.from(await this.changes.source(version)), {
      type: 'application/yaml; charset=utf-8',
      disposition: 'attachment; filename="territory.yaml"',
    });
  }

  @Post('preview')
  @Upload('territory', MOST_TERRITORY_BYTES)
  @Answers('Checks a territory and compares it with the one in force, and changes nothing')
  preview(@Body({ schema: territoryChangeSchema }) change: TerritoryChange): Promise<TerritoryPreview> {
    return this.changes.preview(change);
  }

  @Post()
  @Upload('territory', MOST_TERRITORY_BYTES)
  @Answers('Brings a territory into force, and interrupts only the links that it changes')
  apply(
    @CallerOf() caller: Caller,
    @Body({ schema: territoryChangeSchema }) change: TerritoryChange,
  ): Promise<TerritoryPreview & { version: number }> {
    return this.changes.apply(change, actorOf(caller));
  }
}
