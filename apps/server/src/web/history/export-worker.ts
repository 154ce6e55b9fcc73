// Produces one history export in a child process, because formatting its rows would delay the consoles.
import { performance } from 'node:perf_hooks';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ExportProgress, ExportQuery } from '@gwanje/contract';
import { connectDatabase, HistoryReader, messageOf } from '@gwanje/store';
import { withTimeout } from '../../common/util/with-timeout';
import { csvOf } from './csv';
import { COLUMNS, type Row, rowOf } from './export-table';
import { toHistoryItem } from './history-item';
import { xlsxOf } from './xlsx';

export interface ExportJob {
  databaseUrl: string;
  timeZone: string;
  query: ExportQuery;
}

/** The worker answers each `more` from the server with `bytes`, so a slow download slows the work down. */
export type ExportNews =
  | { type: 'begun' }
  | ({ type: 'progress' } & Omit<ExportProgress, 'state'>)
  | { type: 'bytes'; bytes: Uint8Array | null }
  | { type: 'failed'; cause: string };

/**
 * The worker rests as long as it works. Low priority is not enough, because PostgreSQL's share runs at normal priority.
 */
const IDLE_RATIO = 1;

const tell = (news: ExportNews): void => void process.send?.(news);
const fail = (error: unknown): void => tell({ type: 'failed', cause: messageOf(error) });

async function begin({ databaseUrl, timeZone, query }: ExportJob): Promise<void> {
  const { format, language } = query;
  const steps = new HistoryReader(await connectDatabase(databaseUrl)).all(query);
  // The first query runs before the response starts, so that a database outage is a refusal and not a broken file.
  const first = await withTimeout(steps.next());
  async function* batches(): AsyncGenerator<Row[]> {
    for (let [step, rows] = [first, 0]; !step.done; step = await withTimeout(steps.next())) {
      const { facts, fraction } = step.value;
      const before = performance.eventLoopUtilization();
      if (facts.length > 0) yield facts.map((fact) => rowOf(toHistoryItem(fact, timeZone), language));
      tell({ type: 'progress', rows: (rows += facts.length), fraction });
      await sleep(performance.eventLoopUtilization(before).active * IDLE_RATIO);
    }
  }
  const titles = COLUMNS.map(({ title }) => title[language]);
  const file =
    format === 'csv'
      ? Readable.from(csvOf(titles, batches()), { objectMode: false })
      : xlsxOf({ titles, widths: COLUMNS.map(({ width }) => width) }, batches());
  const chunks = file.on('error', fail)[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  process.on('message', () => {
    chunks.next().then(({ value = null }) => tell({ type: 'bytes', bytes: value }), fail);
  });
  tell({ type: 'begun' });
}

process.on('disconnect', () => process.exit());
process.once('message', (job: ExportJob) => void begin(job).catch(fail));
