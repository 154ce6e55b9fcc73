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
import { ActionService } from '../actions/action.service';
import { Performs } from '../auth/access';
import { CallerOf } from '../auth/login.guard';
import type { Caller } from '../auth/logins.service';
import { Answers } from '../http/answers';
import { LiveRailway } from '../../common/live-railway';

@Controller('tags')
export class TagsController {
  constructor(
    private readonly live: LiveRailway,
    private readonly actions: ActionService,
  ) {}

  @Get()
  @Answers('Every block and reminder in force', tagListSchema)
  list(): { items: Tag[] } {
    return { items: [...this.live.ledger.of('tag').values()] };
  }

  @Post()
  @Performs('placeTag')
  @Answers('Places a block or a reminder', placedTagSchema, 201)
  place(
    @CallerOf() caller: Caller,
    @Body({ schema: tagRequestSchema }) request: TagRequest,
  ): Promise<PlacedTag> {
    return this.actions.perform(caller, 'placeTag', { request });
  }

  @Patch(':id')
  @Performs('extendTag')
  @Answers('Changes when a tag is due', tagSchema)
  extend(
    @CallerOf() caller: Caller,
    @Param('id') id: string,
    @Body({ schema: tagChangeSchema }) { until }: TagChange,
  ): Promise<Tag> {
    return this.actions.perform(caller, 'extendTag', { id, until });
  }

  @Delete(':id')
  @Performs('removeTag')
  @Answers("Removes a tag: its author, the station's controller or a supervisor may", undefined, 204)
  async remove(
    @CallerOf() caller: Caller,
    @Param('id') id: string,
    @Query({ schema: tagRemovalSchema }) { reason }: { reason?: string },
  ): Promise<void> {
    await this.actions.perform(caller, 'removeTag', { id, reason });
  }
}
