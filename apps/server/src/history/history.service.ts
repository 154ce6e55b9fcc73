import {
  describeFact,
  type Fact,
  type HistoryItem,
  type HistoryPage,
  type HistoryQuery,
} from '@gwanje/contract';
import { Journal, JournalReader, subjectOf } from '@gwanje/store';
import { Injectable } from '@nestjs/common';
import { fromDatabase } from '../http/problem';
import { Territories } from '../territory/territories.service';

@Injectable()
export class History {
  constructor(
    private readonly journal: Journal,
    private readonly reader: JournalReader,
    private readonly territories: Territories,
  ) {}

  async page(query: HistoryQuery): Promise<HistoryPage> {
    if (query.cursor === undefined) await this.journal.caughtUp();
    const { facts, next } = await fromDatabase(this.reader.history(query));
    return { items: facts.map((fact) => this.itemOf(fact)), next };
  }

  private itemOf(fact: Fact): HistoryItem {
    const { station = null, element = null, kind = null, user = null } = subjectOf(fact);
    const common = {
      at: this.territories.timeOf(fact.at),
      station,
      element,
      kind,
      user,
      text: describeFact(fact),
    };
    const item = { raw: null, ...fact, ...common };
    if (fact.type === 'gap') return { ...item, until: this.territories.timeOf(fact.until) };
    if (fact.type !== 'command') return item;
    const { action, status, reason } = fact.command;
    return { ...item, action, status, reason, idempotencyKey: undefined };
  }
}
