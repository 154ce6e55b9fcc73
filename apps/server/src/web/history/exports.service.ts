import type { ExportProgress, ExportQuery } from '@gwanje/contract';
import { XLSX_TYPE } from '@gwanje/import';
import { Database } from '@gwanje/store';
import { Injectable, StreamableFile } from '@nestjs/common';
import { JournalService } from './journal.service';
import { databaseUnavailable, refusalError } from '../http/errors';
import { TerritoryService } from '../territory/territory.service';
import { ExportFile } from './export-file';

const MAX_CONCURRENT_EXPORTS = 8;
const MAX_TICKETS = 200;

const ticketKey = (user: string, ticket: string): string => `${ticket} ${user}`;

/** Exports history as files. Each is produced only as fast as it is downloaded, so none is held in memory. */
@Injectable()
export class ExportsService {
  private readonly tickets = new Map<string, ExportProgress>();
  private running = 0;

  constructor(
    private readonly journal: JournalService,
    private readonly database: Database,
    private readonly territories: TerritoryService,
  ) {}

  async start(user: string, query: ExportQuery): Promise<StreamableFile> {
    const { format, ticket } = query;
    const progress: ExportProgress = { state: 'running', rows: 0, fraction: 0 };
    if (ticket) this.remember(ticketKey(user, ticket), progress);
    const file = await this.open(query, progress).catch((error: unknown) => {
      progress.state = 'failed';
      throw error;
    });
    const stamp = this.territories.formatTime(Date.now()).slice(0, 19).replace(/[-:]/g, '').replace('T', '-');
    return new StreamableFile(file, {
      type: format === 'csv' ? 'text/csv; charset=utf-8' : XLSX_TYPE,
      disposition: `attachment; filename="gwanje-history-${stamp}.${format}"`,
    });
  }

  progress(user: string, ticket: string): ExportProgress {
    const progress = this.tickets.get(ticketKey(user, ticket));
    if (!progress) throw refusalError('no-such-export');
    return progress;
  }

  private async open(query: ExportQuery, progress: ExportProgress): Promise<ExportFile> {
    await this.journal.waitUntilStored();
    if (this.running >= MAX_CONCURRENT_EXPORTS) {
      throw refusalError('too-many-exports', { max: MAX_CONCURRENT_EXPORTS });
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
      if (this.tickets.size > MAX_TICKETS) this.tickets.delete(oldest);
  }
}
