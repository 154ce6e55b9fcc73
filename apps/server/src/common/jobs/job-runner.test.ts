import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformWithOxc } from 'vite';
import { beforeAll, expect, test } from 'vitest';
import { isRunning } from '../../../../../testing/processes';
import { scratchFolder } from '../../../../../testing/scratch';
import { JobRunner } from './job-runner';
import workerHelper from './job-worker?raw';

const script = pathToFileURL(join(scratchFolder(), 'worker.mjs'));
const runner = (options = {}) => new JobRunner<object, any>(script, options);
const limits = { heapMib: 64, timeoutMs: 60_000, error: () => new Error('too large') };

beforeAll(async () => {
  const { code } = await transformWithOxc(workerHelper, 'job-worker.ts');
  const worker = `
    serveJob(({ task }) => {
      if (task === 'throw') throw new Error('a bug');
      if (task === 'exit') process.exit(3);
      if (task === 'hang') return new Promise(() => {});
      return { pid: process.pid, priority: getPriority(), flags: process.execArgv };
    });`;
  writeFileSync(script, code + worker);
});

test('a job runs with its priority and heap limit, and leaves no process behind', async () => {
  const { pid, priority, flags } = await runner({ lowPriority: true, limits }).run(() => ({}));
  expect(priority).toBeGreaterThanOrEqual(10);
  expect(flags).toEqual(['--max-old-space-size=64']);
  await expect.poll(() => isRunning(pid)).toBe(false);
});

test.each([
  ['throw', {}, 'a bug'],
  ['exit', { limits }, 'ended with 3'],
  ['hang', { limits: { ...limits, timeoutMs: 50 } }, 'too large'],
])('a worker that is told to %s fails its job with the cause', async (task, options, cause) => {
  await expect(runner(options).run(() => ({ task }))).rejects.toThrow(cause);
});

test('a job holds its place while its input is prepared, and frees it however it ends', async () => {
  const jobs = runner({ concurrency: { max: 1, error: () => new Error('busy') } });
  const first = jobs.run(() => Promise.reject(new Error('a broken upload')));
  expect(() => jobs.start({})).toThrow('busy');
  await expect(first).rejects.toThrow('a broken upload');
  await expect(jobs.run(() => ({ task: 'throw' }))).rejects.toThrow('a bug');
  const job = jobs.start({ task: 'hang' });
  await expect(jobs.run(() => ({}))).rejects.toThrow('busy');
  job.end();
  expect(await jobs.run(() => ({}))).toHaveProperty('pid');
});

test('stopping fails running jobs', async () => {
  const jobs = runner();
  const output = once(jobs.start({ task: 'hang' }), 'output');
  jobs.stop();
  await expect(output).rejects.toThrow('stopping');
});
