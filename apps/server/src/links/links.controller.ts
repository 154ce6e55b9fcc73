import { linkListSchema, linkQuerySchema, type LinkSummary } from '@gwanje/contract';
import { Controller, Get, Query } from '@nestjs/common';
import { Answers } from '../http/answers';
import { Links } from './links.service';

@Controller('links')
export class LinksController {
  constructor(private readonly links: Links) {}

  @Get()
  @Answers("Every link, with each line's state, round-trip time and error counts", linkListSchema)
  async list(
    @Query({ schema: linkQuerySchema }) { name }: { name?: string[] },
  ): Promise<{ items: LinkSummary[] }> {
    return { items: await this.links.list(name) };
  }
}
