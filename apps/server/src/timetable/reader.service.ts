import { type ChildProcess, fork } from 'node:child_process';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { TIMETABLE_LIMITS } from '@gwanje/contract';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { type Problem, problem } from '../http/problem';
import type { Read, ReadingJob } from './worker';

const PROGRAM = fileURLToPath(new URL(/* @vite-ignore */ './timetable-worker.js', import.meta.url));
const MOST = { heapMib: 2048, minutes: 5 };

export const tooLarge = (): Problem =>
  problem(
    413,
    'too-large',
    `The file is larger than the limit of ${TIMETABLE_LIMITS.mib} MiB`,
    `파일이 크기 제한 ${TIMETABLE_LIMITS.mib} MiB를 넘습니다`,
  );

/** Reads uploaded timetables, one at a time, away from the server's event loop. */
@Injectable()
export class TimetableReader implements OnModuleDestroy {
  private busy = false;
  private child?: ChildProcess;

  async read(upload: Readable, job: Omit<ReadingJob, 'bytes'>): Promise<Read> {
    if (this.busy)
      throw problem(
        409,
        'import-running',
        'Another timetable is being read; try again when it is done',
        '다른 시각표를 읽는 중입니다. 끝난 뒤 다시 시도하십시오',
      );
    this.busy = true;
    try {
      return await this.inChild({ ...job, bytes: await bytesOf(upload) });
    } finally {
      this.child?.kill('SIGKILL');
      this.busy = false;
    }
  }

  onModuleDestroy(): void {
    this.child?.kill('SIGKILL');
  }

  private inChild(job: ReadingJob): Promise<Read> {
    const child = (this.child = fork(PROGRAM, {
      serialization: 'advanced',
      execArgv: [`--max-old-space-size=${MOST.heapMib}`],
      timeout: MOST.minutes * 60_000,
    }));
    return new Promise((resolve, reject) => {
      child.once('message', (read) => resolve(read as Read)).on('error', reject);
      child.once('exit', (code, signal) =>
        reject(
          signal === null
            ? new Error(`the timetable reader ended with code ${code}`)
            : problem(
                413,
                'too-large',
                `Reading the file takes more than the limit of ${MOST.minutes} minutes or ${MOST.heapMib} MiB of memory; split it by line`,
                `파일을 읽는 데 제한(${MOST.minutes}분, 메모리 ${MOST.heapMib} MiB)을 넘었습니다. 노선별로 나누십시오`,
              ),
        ),
      );
      child.send(job);
    });
  }
}

async function bytesOf(upload: Readable): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  // The request is left open on a refusal, so that the answer can still be sent.
  for await (const chunk of upload.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((length += chunk.length) > TIMETABLE_LIMITS.mib * 2 ** 20) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
