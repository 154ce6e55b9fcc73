import {
  type ReplayMark,
  type MarksQuery,
  marksQuerySchema,
  marksSchema,
  type ReplayFacts,
  type ReplayFactsQuery,
  replayFactsQuerySchema,
  type ReplaySnapshot,
  type ReplaySnapshotQuery,
  replaySnapshotQuerySchema,
} from '@gwanje/contract';
import { Controller, Get, Query } from '@nestjs/common';
import { Endpoint } from '../http/endpoint';
import { ReplayService } from './replay.service';

@Controller('replay')
export class ReplayController {
  constructor(private readonly replay: ReplayService) {}

  @Get('snapshot')
  @Endpoint("Stations and the ledger as they stood at a time or after a fact, in the feed's form")
  snapshot(
    @Query({ schema: replaySnapshotQuerySchema }) query: ReplaySnapshotQuery,
  ): Promise<ReplaySnapshot> {
    return this.replay.snapshot(query);
  }

  @Get('facts')
  @Endpoint("The facts after or before one, in the feed's form")
  facts(@Query({ schema: replayFactsQuerySchema }) query: ReplayFactsQuery): Promise<ReplayFacts> {
    return this.replay.facts(query);
  }

  @Get('marks')
  @Endpoint('When alarms were raised and commands given in a period', marksSchema)
  async marks(@Query({ schema: marksQuerySchema }) query: MarksQuery): Promise<{ items: ReplayMark[] }> {
    return { items: await this.replay.marks(query) };
  }
}
