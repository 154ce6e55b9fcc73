import type { HistoryPage, HistoryQuery } from '@gwanje/contract';
import { Database, HistoryReader, Journal } from '@gwanje/store';
import { Injectable } from '@nestjs/common';
import { fromDatabase } from '../http/problem';
import { Territories } from '../territory/territories.service';
import { historyItemOf } from './history-item';

@Injectable()
export class History {
  constructor(
    private readonly journal: Journal,
    private readonly database: Database,
    private readonly territories: Territories,
  ) {}

  async page(query: HistoryQuery): Promise<HistoryPage> {
    if (query.cursor === undefined) await this.journal.caughtUp();
    const { facts, next } = await fromDatabase(new HistoryReader(this.database).page(query));
    const { timeZone } = this.territories.current.territory;
    return { items: facts.map((fact) => historyItemOf(fact, timeZone)), next };
  }
}
