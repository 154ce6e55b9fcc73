import {
  type PlacedTag,
  placedTagSchema,
  type Tag,
  type TagChange,
  tagChangeSchema,
  tagListSchema,
  tagRemovalSchema,
  type TagRequest,
  tagRequestSchema,
  tagSchema,
} from '@gwanje/contract';
import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { Needs } from '../auth/access';
import { CallerOf } from '../auth/login.guard';
import { actorOf, type Caller } from '../auth/logins.service';
import { Bus } from '../../common/bus/bus';
import { Answers } from '../http/answers';
import { unlessRefused } from '../http/refusals';
import { LiveRailway } from '../../common/live-railway';

@Controller('tags')
export class TagsController {
  constructor(
    private readonly live: LiveRailway,
    private readonly bus: Bus,
  ) {}

  @Get()
  @Answers('Every block and reminder in force', tagListSchema)
  list(): { items: Tag[] } {
    return { items: [...this.live.ledger.of('tag').values()] };
  }

  @Post()
  @Needs('tags')
  @Answers('Places a block or a reminder', placedTagSchema, 201)
  async place(
    @CallerOf() caller: Caller,
    @Body({ schema: tagRequestSchema }) request: TagRequest,
  ): Promise<PlacedTag> {
    return unlessRefused(await this.bus.ask('placeTag', { request, actor: actorOf(caller) }));
  }

  @Patch(':id')
  @Needs('tags')
  @Answers('Changes when a tag is due', tagSchema)
  async extend(
    @CallerOf() caller: Caller,
    @Param('id') id: string,
    @Body({ schema: tagChangeSchema }) { until }: TagChange,
  ): Promise<Tag> {
    return unlessRefused(await this.bus.ask('extendTag', { id, until, actor: actorOf(caller) }));
  }

  @Delete(':id')
  @Needs('tags')
  @Answers("Removes a tag: its author, the station's controller or a supervisor may", undefined, 204)
  async remove(
    @CallerOf() caller: Caller,
    @Param('id') id: string,
    @Query({ schema: tagRemovalSchema }) { reason }: { reason?: string },
  ): Promise<void> {
    unlessRefused(await this.bus.ask('removeTag', { id, reason, actor: actorOf(caller) }));
  }
}
