import type { Readable } from 'node:stream';

import { TIMETABLE_LIMITS } from '@gwanje/contract';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { Aside } from '../aside';
import { type RefusalError, refusalError } from '../http/errors';
import type { TimetableJobResult, TimetableJob } from './timetable-worker';

const PROGRAM = new URL(/* @vite-ignore */ './timetable-worker.js', import.meta.url);

export const tooLarge = (): RefusalError =>
  refusalError('too-large.timetable', { mib: TIMETABLE_LIMITS.mib });

/** Reads uploaded timetables, one at a time, away from the server's event loop. */
@Injectable()
export class TimetableReader implements OnModuleDestroy {
  private readonly aside = new Aside<TimetableJob, TimetableJobResult>(PROGRAM);

  read(upload: Readable, job: Omit<TimetableJob, 'bytes'>): Promise<TimetableJobResult> {
    return this.aside.run(async () => ({ ...job, bytes: await bytesOf(upload) }));
  }

  onModuleDestroy(): void {
    this.aside.stop();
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
