import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ExportProgress, ExportQuery } from '@gwanje/contract';
import { XLSX_TYPE } from '@gwanje/import';
import { Database, HistoryReader } from '@gwanje/store';
import { Injectable, StreamableFile } from '@nestjs/common';
import { Archive } from './archive';
import { fromDatabase, problem } from '../http/problem';
import { Territories } from '../territory/territories.service';
import { csvOf } from './csv';
import { COLUMNS, type Row, rowOf } from './export-table';
import { historyItemOf } from './history-item';
import { xlsxOf } from './xlsx';

const MOST_AT_ONCE = 8;
/** An export rests this many times as long as it has just worked, so that the railway always comes first. */
const RESTS_FOR = 3;
const MOST_TICKETS = 200;

const keyOf = (user: string, ticket: string): string => `${ticket} ${user}`;

/** History as files. Each is made as fast as it is downloaded, so none is ever held in memory. */
@Injectable()
export class Exports {
  private readonly tickets = new Map<string, ExportProgress>();
  private running = 0;

  constructor(
    private readonly archive: Archive,
    private readonly database: Database,
    private readonly territories: Territories,
  ) {}

  async start(user: string, query: ExportQuery): Promise<StreamableFile> {
    const { format, language, ticket } = query;
    const progress: ExportProgress = { state: 'running', rows: 0, fraction: 0 };
    if (ticket) this.remember(keyOf(user, ticket), progress);
    const batches = await this.open(query, progress).catch((error: unknown) => {
      progress.state = 'failed';
      throw error;
    });
    const titles = COLUMNS.map(({ title }) => title[language]);
    const stream =
      format === 'csv'
        ? Readable.from(csvOf(titles, batches), { objectMode: false })
        : xlsxOf({ titles, widths: COLUMNS.map(({ width }) => width) }, batches);
    this.running++;
    stream.once('close', () => {
      this.running--;
      progress.state = stream.readableEnded ? 'done' : 'failed';
    });
    const stamp = this.territories.timeOf(Date.now()).slice(0, 19).replace(/[-:]/g, '').replace('T', '-');
    return new StreamableFile(stream, {
      type: format === 'csv' ? 'text/csv; charset=utf-8' : XLSX_TYPE,
      disposition: `attachment; filename="gwanje-history-${stamp}.${format}"`,
    });
  }

  progress(user: string, ticket: string): ExportProgress {
    const progress = this.tickets.get(keyOf(user, ticket));
    if (!progress)
      throw problem(404, 'no-such-export', 'No export has this ticket', '해당 내보내기 작업이 없습니다');
    return progress;
  }

  /** Takes the first step at once, so that a database that is down is a refusal and not a broken file. */
  private async open(query: ExportQuery, progress: ExportProgress): Promise<AsyncIterable<Row[]>> {
    await this.archive.caughtUp();
    const steps = new HistoryReader(this.database).all(query);
    const first = await fromDatabase(steps.next());
    if (this.running >= MOST_AT_ONCE) {
      throw problem(
        429,
        'too-many-exports',
        `${MOST_AT_ONCE} exports are running; try again when one has ended`,
        `내보내기 ${MOST_AT_ONCE}건이 진행 중입니다. 끝난 뒤 다시 시도하십시오`,
      );
    }
    const { timeZone } = this.territories.current.territory;
    return (async function* () {
      for (let step = first; !step.done; step = await fromDatabase(steps.next())) {
        const { facts, fraction } = step.value;
        const startMs = performance.now();
        const rows = facts.map((fact) => rowOf(historyItemOf(fact, timeZone), query.language));
        await sleep((performance.now() - startMs) * RESTS_FOR);
        if (rows.length > 0) yield rows;
        Object.assign(progress, { rows: progress.rows + facts.length, fraction });
      }
      progress.fraction = 1;
    })();
  }

  private remember(key: string, progress: ExportProgress): void {
    this.tickets.set(key, progress);
    for (const oldest of this.tickets.keys())
      if (this.tickets.size > MOST_TICKETS) this.tickets.delete(oldest);
  }
}
