import type { ExportProgress, ExportQuery } from '@gwanje/contract';
import { XLSX_TYPE } from '@gwanje/import';
import { Database } from '@gwanje/store';
import { Injectable, StreamableFile } from '@nestjs/common';
import { Archive } from './archive';
import { databaseUnavailable, problem } from '../http/problem';
import { Territories } from '../territory/territories.service';
import { ExportFile } from './export-file';

const MOST_AT_ONCE = 8;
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
    const { format, ticket } = query;
    const progress: ExportProgress = { state: 'running', rows: 0, fraction: 0 };
    if (ticket) this.remember(keyOf(user, ticket), progress);
    const file = await this.open(query, progress).catch((error: unknown) => {
      progress.state = 'failed';
      throw error;
    });
    const stamp = this.territories.timeOf(Date.now()).slice(0, 19).replace(/[-:]/g, '').replace('T', '-');
    return new StreamableFile(file, {
      type: format === 'csv' ? 'text/csv; charset=utf-8' : XLSX_TYPE,
      disposition: `attachment; filename="gwanje-history-${stamp}.${format}"`,
    });
  }

  progress(user: string, ticket: string): ExportProgress {
    const progress = this.tickets.get(keyOf(user, ticket));
    if (!progress) throw problem('no-such-export');
    return progress;
  }

  private async open(query: ExportQuery, progress: ExportProgress): Promise<ExportFile> {
    await this.archive.caughtUp();
    if (this.running >= MOST_AT_ONCE) {
      throw problem('too-many-exports', { max: MOST_AT_ONCE });
    }
    const { timeZone } = this.territories.current.territory;
    const { url: databaseUrl = '' } = this.database.options as { url?: string };
    const file = new ExportFile({ databaseUrl, timeZone, query }, progress);
    this.running++;
    file.once('close', () => this.running--);
    await file.begun.catch((error: unknown) => Promise.reject(databaseUnavailable(error)));
    return file;
  }

  private remember(key: string, progress: ExportProgress): void {
    this.tickets.set(key, progress);
    for (const oldest of this.tickets.keys())
      if (this.tickets.size > MOST_TICKETS) this.tickets.delete(oldest);
  }
}
