/** Runs a job on request, never twice at once. Requests made while it runs share the one run that follows. */
export class CoalescingJob {
  private running: Promise<unknown> = Promise.resolve();
  private next?: Promise<void>;

  constructor(private readonly job: () => Promise<void>) {}

  /** Settles with a run that started after this call. */
  run(): Promise<void> {
    if (!this.next) {
      this.next = this.running.then(() => {
        this.next = undefined;
        return this.job();
      });
      this.running = this.next.catch(() => undefined);
    }
    return this.next;
  }
}
