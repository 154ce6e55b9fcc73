import { linkListSchema, linkQuerySchema, type LinkSummary, linkSettingsQuerySchema } from '@gwanje/contract';
import type { LinkSettings } from '@gwanje/protocol';
import { Controller, Get, Query } from '@nestjs/common';
import { Endpoint } from '../http/endpoint';
import { LinksService } from './links.service';

@Controller('links')
export class LinksController {
  constructor(private readonly links: LinksService) {}

  @Get()
  @Endpoint("Every link, with each line's state, round-trip time and error counts", linkListSchema)
  async list(
    @Query({ schema: linkQuerySchema }) { name }: { name?: string[] },
  ): Promise<{ items: LinkSummary[] }> {
    return { items: await this.links.list(name) };
  }

  @Get('terms')
  @Endpoint(
    'The settings and chart of a link that speaks a related protocol, with every name resolved to an ID',
  )
  terms(@Query({ schema: linkSettingsQuerySchema }) { name }: { name: string }): LinkSettings {
    return this.links.settings(name);
  }
}
