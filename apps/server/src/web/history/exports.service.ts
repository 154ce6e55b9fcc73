import type { ExportProgress, ExportQuery } from '@gwanje/contract';
import { XLSX_TYPE } from '@gwanje/import';
import { Database } from '@gwanje/store';
import { Injectable, StreamableFile } from '@nestjs/common';
import { JobRunner } from '../../common/jobs/job-runner';
import { evictOldest } from '../../common/util/evict-oldest';
import { databaseUnavailable, refusalError } from '../http/errors';
import { TerritoryService } from '../territory/territory.service';
import { ExportStream } from './export-stream';
import type { ExportJob, ExportOutput } from './export-worker';
import { JournalService } from './journal.service';

const WORKER = new URL(/* @vite-ignore */ './export-worker.js', import.meta.url);
const MAX_EXPORTS = 8;
const MAX_TICKETS = 200;

const ticketKey = (user: string, ticket: string): string => `${ticket} ${user}`;

/** Exports history as files. Each is produced only as fast as it is downloaded, so none is held in memory. */
@Injectable()
export class ExportsService {
  private readonly tickets = new Map<string, ExportProgress>();
  private readonly jobs = new JobRunner<ExportJob, ExportOutput>(WORKER, {
    lowPriority: true,
    concurrency: { max: MAX_EXPORTS, error: () => refusalError('too-many-exports', { max: MAX_EXPORTS }) },
  });

  constructor(
    private readonly journal: JournalService,
    private readonly database: Database,
    private readonly territories: TerritoryService,
  ) {}

  async start(user: string, query: ExportQuery): Promise<StreamableFile> {
    const { format, ticket } = query;
    const progress: ExportProgress = { state: 'running', rows: 0, fraction: 0 };
    if (ticket) evictOldest(this.tickets.set(ticketKey(user, ticket), progress), MAX_TICKETS);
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

  private async open(query: ExportQuery, progress: ExportProgress): Promise<ExportStream> {
    await this.journal.waitUntilStored();
    const { timeZone } = this.territories.current.territory;
    const { url: databaseUrl = '' } = this.database.options as { url?: string };
    const file = new ExportStream(this.jobs.start({ databaseUrl, timeZone, query }), progress);
    await file.started.catch((error: unknown) => Promise.reject(databaseUnavailable(error)));
    return file;
  }
}
