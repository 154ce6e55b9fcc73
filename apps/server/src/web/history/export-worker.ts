// Produces one history export in a child process, because formatting its rows would delay the consoles.
import { performance } from 'node:perf_hooks';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ExportProgress, ExportQuery } from '@gwanje/contract';
import { connectDatabase, HistoryReader, messageOf, withTimeout } from '@gwanje/store';
import { failJob, sendOutput, serveJob } from '../../common/jobs/job-worker';
import { toCsv } from './csv';
import { COLUMNS, type ExportRow, toRow } from './export-table';
import { toHistoryItem } from './history-item';
import { xlsxOf } from './xlsx';

export interface ExportJob {
  databaseUrl: string;
  timeZone: string;
  query: ExportQuery;
}

/** The worker answers each `more` from the server with `bytes`, so a slow download slows the work down. */
export type ExportOutput =
  | { type: 'started' }
  | { type: 'progress'; progress: Omit<ExportProgress, 'state'> }
  | { type: 'bytes'; bytes: Uint8Array | null };

/** The worker idles as long as it works, because PostgreSQL does its share of the work at normal priority. */
const IDLE_RATIO = 1;

const send = sendOutput<ExportOutput>;

/** The message is extracted here, because an `AggregateError` loses its causes on the way to the server. */
const plainError = (error: unknown): Error => new Error(messageOf(error));
const fail = (error: unknown): void => failJob(plainError(error));

async function startExport({ databaseUrl, timeZone, query }: ExportJob): Promise<ExportOutput> {
  const { format, language } = query;
  const steps = new HistoryReader(await connectDatabase(databaseUrl)).all(query);
  // The first query runs before the response starts, so that a database outage is a refusal and not a broken file.
  const first = await withTimeout(steps.next());
  async function* batches(): AsyncGenerator<ExportRow[]> {
    let rows = 0;
    for (let step = first; !step.done; step = await withTimeout(steps.next())) {
      const { facts, fraction } = step.value;
      const before = performance.eventLoopUtilization();
      if (facts.length > 0) yield facts.map((fact) => toRow(toHistoryItem(fact, timeZone), language));
      rows += facts.length;
      send({ type: 'progress', progress: { rows, fraction } });
      await sleep(performance.eventLoopUtilization(before).active * IDLE_RATIO);
    }
  }
  const titles = COLUMNS.map(({ title }) => title[language]);
  const file =
    format === 'csv'
      ? Readable.from(toCsv(titles, batches()), { objectMode: false })
      : xlsxOf({ titles, widths: COLUMNS.map(({ width }) => width) }, batches());
  const chunks = file.on('error', fail)[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  process.on('message', () => {
    chunks.next().then(({ value = null }) => send({ type: 'bytes', bytes: value }), fail);
  });
  return { type: 'started' };
}

serveJob((job: ExportJob) => startExport(job).catch((error: unknown) => Promise.reject(plainError(error))));
