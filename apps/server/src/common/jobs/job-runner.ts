import { type ChildProcess, fork, type Serializable } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { lowerPriority, type WorkerMessage } from './job-worker';

export interface JobOptions {
  /** Lowers the priority from the start, so that it applies while the worker loads and to all of its threads. */
  lowPriority?: boolean;
  /** A job beyond `max` is refused with `error`. */
  concurrency?: { max: number; error(): Error };
  /** A job that exceeds either limit is killed, and fails with `error`. */
  limits?: { heapMib: number; timeoutMs: number; error(): Error };
}

/** One job's process. It emits the worker's outputs, and `error` if the worker fails or exits before `end`. */
export class Job<Output> extends EventEmitter<{ output: [Output]; error: [Error] }> {
  private readonly child: ChildProcess;
  private ended = false;

  constructor(
    script: URL,
    { lowPriority, limits }: JobOptions,
    private readonly onEnd: () => void,
  ) {
    super();
    const execArgv = limits ? [`--max-old-space-size=${limits.heapMib}`] : [];
    this.child = fork(script, { serialization: 'advanced', execArgv, timeout: limits?.timeoutMs });
    this.child.on('message', (message: WorkerMessage<Output>) =>
      'error' in message ? this.fail(message.error) : this.emit('output', message.output),
    );
    this.child.on('error', (error) => this.fail(error));
    this.child.on('close', (code, signal) =>
      this.fail(
        signal && limits ? limits.error() : new Error(`the job's process ended with ${signal ?? code}`),
      ),
    );
    if (lowPriority && this.child.pid) lowerPriority(this.child.pid);
  }

  send(message: Serializable): void {
    // A process that could not start, or has exited, reports that through its own events.
    if (this.child.connected) this.child.send(message);
  }

  /** Kills the process. Every job that does not fail must be ended, to free its place in the runner. */
  end(): void {
    this.ended = true;
    this.child.kill('SIGKILL');
    this.onEnd();
  }

  fail(error: Error): void {
    if (this.ended) return;
    this.end();
    this.emit('error', error);
  }
}

/** Runs each job in a new child process, so that it cannot block the server or exhaust the server's heap. */
export class JobRunner<Input extends object, Output> {
  private readonly jobs = new Set<Job<Output>>();
  private preparing = 0;

  constructor(
    /** The built worker, which calls `serveJob`. Each worker is an entry point in apps/cli/vite.config.ts. */
    private readonly script: URL,
    private readonly options: JobOptions = {},
  ) {}

  /** Runs a job with one output. The job counts against the concurrency while its input is being prepared. */
  async run(prepare: () => Input | Promise<Input>): Promise<Output> {
    this.checkConcurrency();
    this.preparing++;
    let input: Input;
    try {
      input = await prepare();
    } finally {
      this.preparing--;
    }
    const job = this.start(input);
    try {
      const [output] = (await once(job, 'output')) as [Output];
      return output;
    } finally {
      job.end();
    }
  }

  /** Starts a job with any number of outputs. The caller must listen for `error`, and end the job. */
  start(input: Input): Job<Output> {
    this.checkConcurrency();
    const job: Job<Output> = new Job(this.script, this.options, () => this.jobs.delete(job));
    this.jobs.add(job);
    job.send(input);
    return job;
  }

  /** Kills and fails every running job. */
  stop(): void {
    for (const job of this.jobs) job.fail(new Error('the server is stopping'));
  }

  private checkConcurrency(): void {
    const { concurrency } = this.options;
    if (concurrency && this.jobs.size + this.preparing >= concurrency.max) throw concurrency.error();
  }
}
