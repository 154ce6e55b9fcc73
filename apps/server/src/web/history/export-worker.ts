// Makes one export in a process of its own, as putting rows into words would hold up the consoles.
import { performance } from 'node:perf_hooks';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ExportProgress, ExportQuery } from '@gwanje/contract';
import { connectDatabase, HistoryReader, messageOf } from '@gwanje/store';
import { patiently } from '../../common/patience';
import { csvOf } from './csv';
import { COLUMNS, type Row, rowOf } from './export-table';
import { historyItemOf } from './history-item';
import { xlsxOf } from './xlsx';

export interface ExportJob {
  databaseUrl: string;
  timeZone: string;
  query: ExportQuery;
}

/** After the job, each `more` from the server is answered with `bytes`, so a slow download holds the work back. */
export type ExportNews =
  | { type: 'begun' }
  | ({ type: 'progress' } & Omit<ExportProgress, 'state'>)
  | { type: 'bytes'; bytes: Uint8Array | null }
  | { type: 'failed'; cause: string };

/** A low priority alone is not enough, as PostgreSQL does its share of the work at the usual one. */
const RESTS_FOR = 1;

const tell = (news: ExportNews): void => void process.send?.(news);
const fail = (error: unknown): void => tell({ type: 'failed', cause: messageOf(error) });

async function begin({ databaseUrl, timeZone, query }: ExportJob): Promise<void> {
  const { format, language } = query;
  const steps = new HistoryReader(await connectDatabase(databaseUrl)).all(query);
  // Before it has begun, a database that is down can still be a refusal and not a broken file.
  const first = await patiently(steps.next());
  async function* batches(): AsyncGenerator<Row[]> {
    for (let [step, rows] = [first, 0]; !step.done; step = await patiently(steps.next())) {
      const { facts, fraction } = step.value;
      const before = performance.eventLoopUtilization();
      if (facts.length > 0) yield facts.map((fact) => rowOf(historyItemOf(fact, timeZone), language));
      tell({ type: 'progress', rows: (rows += facts.length), fraction });
      await sleep(performance.eventLoopUtilization(before).active * RESTS_FOR);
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
