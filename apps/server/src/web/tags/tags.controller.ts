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
import { LiveRailway } from '../../common/node/live-railway';
import { ActionService } from '../actions/action.service';
import { type Caller, CurrentCaller, RequireActionRight } from '../auth/access';
import { Endpoint } from '../http/endpoint';

@Controller('tags')
export class TagsController {
  constructor(
    private readonly live: LiveRailway,
    private readonly actions: ActionService,
  ) {}

  @Get()
  @Endpoint('Every block and reminder in force', tagListSchema)
  list(): { items: Tag[] } {
    return { items: [...this.live.ledger.of('tag').values()] };
  }

  @Post()
  @RequireActionRight('placeTag')
  @Endpoint('Places a block or a reminder', placedTagSchema, 201)
  place(
    @CurrentCaller() caller: Caller,
    @Body({ schema: tagRequestSchema }) request: TagRequest,
  ): Promise<PlacedTag> {
    return this.actions.perform(caller, 'placeTag', { request });
  }

  @Patch(':id')
  @RequireActionRight('extendTag')
  @Endpoint('Changes when a tag is due', tagSchema)
  extend(
    @CurrentCaller() caller: Caller,
    @Param('id') id: string,
    @Body({ schema: tagChangeSchema }) { until }: TagChange,
  ): Promise<Tag> {
    return this.actions.perform(caller, 'extendTag', { id, until });
  }

  @Delete(':id')
  @RequireActionRight('removeTag')
  @Endpoint("Removes a tag: its author, the station's controller or a supervisor may", undefined, 204)
  async remove(
    @CurrentCaller() caller: Caller,
    @Param('id') id: string,
    @Query({ schema: tagRemovalSchema }) { reason }: { reason?: string },
  ): Promise<void> {
    await this.actions.perform(caller, 'removeTag', { id, reason });
  }
}
