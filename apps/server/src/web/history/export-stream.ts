import { Readable } from 'node:stream';
import type { ExportProgress } from '@gwanje/contract';
import type { Job } from '../../common/jobs/job-runner';
import type { ExportOutput } from './export-worker';

/** An export's bytes, read from its worker. If the worker fails, the stream errors, so no file is silently cut short. */
export class ExportStream extends Readable {
  /** Resolves once the database has returned the first rows. */
  readonly started: Promise<void>;

  constructor(
    private readonly job: Job<ExportOutput>,
    private readonly progress: ExportProgress,
  ) {
    super();
    job.on('error', (error) => this.destroy(error));
    this.started = new Promise((resolve, reject) => {
      this.on('error', reject);
      job.on('output', (output) => {
        if (output.type === 'started') resolve();
        else if (output.type === 'progress') Object.assign(progress, output.progress);
        else this.receive(output.bytes);
      });
    });
  }

  override _read(): void {
    this.job.send('more');
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.progress.state = this.readableEnded ? 'done' : 'failed';
    this.job.end();
    done(error);
  }

  private receive(bytes: Uint8Array | null): void {
    if (bytes === null) {
      this.progress.fraction = 1;
      this.job.end();
    }
    this.push(bytes);
  }
}
