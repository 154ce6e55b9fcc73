// The child process's side of `JobRunner`.
import { constants, getPriority, setPriority } from 'node:os';

export type WorkerMessage<Output> = { output: Output } | { error: Error };

/** Lets polling and the consoles run before a process, by default this one. Only root may raise a priority. */
export function lowerPriority(pid = 0): void {
  setPriority(pid, Math.max(getPriority(pid), constants.priority.PRIORITY_BELOW_NORMAL));
}

export function sendOutput<Output>(output: Output): void {
  process.send?.({ output } satisfies WorkerMessage<Output>);
}

export function failJob(error: unknown): void {
  process.send?.({ error: error instanceof Error ? error : new Error(String(error)) });
}

/** Calls `work` with the job's input, and sends its result or error to the server. Exits if the server does. */
export function serveJob<Input, Output>(work: (input: Input) => Output | Promise<Output>): void {
  process.on('disconnect', () => process.exit());
  const run = (input: Input): Promise<void> => Promise.resolve(input).then(work).then(sendOutput);
  process.once('message', (input: Input) => void run(input).catch(failJob));
}
