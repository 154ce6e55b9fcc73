import { type ChildProcess, fork, type Serializable } from 'node:child_process';
import { refusalError } from './http/errors';

const MOST = { heapMib: 2048, minutes: 5 };

/** Works on users' files one at a time, each in a process of its own, which bounds its memory and its time. */
export class Aside<Job extends Serializable, Answer> {
  private busy = false;
  private child?: ChildProcess;

  /** The program takes the job as a message, and answers with one. */
  constructor(private readonly program: URL) {}

  async run(gather: () => Promise<Job>): Promise<Answer> {
    if (this.busy) throw refusalError('import-running');
    this.busy = true;
    try {
      return await this.inChild(await gather());
    } finally {
      this.stop();
      this.busy = false;
    }
  }

  stop(): void {
    this.child?.kill('SIGKILL');
  }

  private inChild(job: Job): Promise<Answer> {
    const child = (this.child = fork(this.program, {
      serialization: 'advanced',
      execArgv: [`--max-old-space-size=${MOST.heapMib}`],
      timeout: MOST.minutes * 60_000,
    }));
    return new Promise((resolve, reject) => {
      child.once('message', (answer) => resolve(answer as Answer)).on('error', reject);
      child.once('exit', (code, signal) =>
        reject(
          signal === null
            ? new Error(`${this.program.pathname} ended with code ${code}`)
            : refusalError('too-large.job', { minutes: MOST.minutes, heapMib: MOST.heapMib }),
        ),
      );
      child.send(job);
    });
  }
}
