import { type ChildProcess, fork } from 'node:child_process';
import { Readable } from 'node:stream';
import type { ExportProgress } from '@gwanje/contract';
import { yieldToRailway } from '../../common/priority';
import type { ExportJob, ExportNews } from './export-worker';

const PROGRAM = new URL(/* @vite-ignore */ './export-worker.js', import.meta.url);

/** An export's bytes, as its worker makes them. It ends only if the worker says so, and otherwise breaks. */
export class ExportFile extends Readable {
  /** Settles once the database has given the first rows. */
  readonly begun: Promise<void>;
  private readonly child: ChildProcess = fork(PROGRAM, { serialization: 'advanced', execArgv: [] });
  private whole = false;

  constructor(
    job: ExportJob,
    private readonly progress: ExportProgress,
  ) {
    super();
    this.begun = new Promise((resolve, reject) => {
      this.on('error', reject);
      this.child.on('message', (news: ExportNews) => (news.type === 'begun' ? resolve() : this.hear(news)));
    });
    this.child.on('error', (error) => this.destroy(error));
    this.child.on('close', (code, signal) => {
      if (!this.whole) this.destroy(new Error(`the export's process ended with ${signal ?? code}`));
    });
    // Set from here, it holds while the worker loads, and for all its threads.
    if (this.child.pid) yieldToRailway(this.child.pid);
    this.child.send(job);
  }

  override _read(): void {
    this.child.send('more');
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.progress.state = this.readableEnded ? 'done' : 'failed';
    this.child.kill('SIGKILL');
    done(error);
  }

  private hear(news: Exclude<ExportNews, { type: 'begun' }>): void {
    if (news.type === 'failed') return void this.destroy(new Error(news.cause));
    if (news.type === 'progress')
      return void Object.assign(this.progress, { rows: news.rows, fraction: news.fraction });
    this.whole = news.bytes === null;
    if (this.whole) this.progress.fraction = 1;
    this.push(news.bytes);
  }
}
