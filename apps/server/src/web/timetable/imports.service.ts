import type { Readable } from 'node:stream';
import {
  TIMETABLE_LIMITS,
  type TimetableInForce,
  type TimetablePreview,
  type TimetableUpload,
} from '@gwanje/contract';
import { Database, SerialQueue, TimetableRepository } from '@gwanje/store';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import { JobRunner } from '../../common/jobs/job-runner';
import { type ImportedTimetable, loadImportedTimetable } from '../../common/territory/imported-timetable';
import { ActionService } from '../actions/action.service';
import type { Caller } from '../auth/access';
import { queryDatabase, refusalError } from '../http/errors';
import { IMPORT_JOB_OPTIONS } from '../imports/import-jobs';
import { TerritoryService } from '../territory/territory.service';
import type { TimetableJob, TimetableJobResult } from './timetable-worker';

const WORKER = new URL(/* @vite-ignore */ './timetable-worker.js', import.meta.url);

export function checkUploadSize(bytes: number): void {
  const { mib } = TIMETABLE_LIMITS;
  if (bytes > mib * 2 ** 20) throw refusalError('too-large.timetable', { mib });
}

async function readUpload(upload: Readable): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  // The request is not destroyed on a refusal, so that the response can still be sent.
  for await (const chunk of upload.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    checkUploadSize((length += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Previews timetable files, and switches between the territory's own timetable and an imported one. */
@Injectable()
export class TimetableImportsService implements OnModuleDestroy {
  private readonly jobs = new JobRunner<TimetableJob, TimetableJobResult>(WORKER, IMPORT_JOB_OPTIONS);
  private readonly timetables: TimetableRepository;
  private cached?: TimetableInForce;
  /** Changes run one at a time, so that the database and the control role end up with the same timetable. */
  private readonly changes = new SerialQueue();

  constructor(
    private readonly database: Database,
    private readonly territories: TerritoryService,
    private readonly actions: ActionService,
    bus: Bus,
  ) {
    this.timetables = new TimetableRepository(database);
    bus.subscribe('facts', (facts) => {
      if (facts.some(({ type }) => type === 'timetable' || type === 'territory')) this.cached = undefined;
    });
  }

  onModuleDestroy(): void {
    this.jobs.stop();
  }

  inForce(): Promise<TimetableInForce> {
    return this.changes.run(async () => (this.cached ??= this.describe(await this.find())));
  }

  async preview(
    file: Readable,
    { name, ...options }: TimetableUpload,
    username: string,
  ): Promise<TimetablePreview> {
    const { territory } = this.territories.current;
    const today = this.territories.formatTime(Date.now()).slice(0, 10);
    const job = { territory, options, today };
    const { preview, entry } = await this.jobs.run(async () => ({ ...job, bytes: await readUpload(file) }));
    const upload = { name, entry, username, errors: preview.errors, since: new Date() };
    const id = preview.trains === 0 ? null : await queryDatabase(this.timetables.add(upload));
    return { id, name, ...preview };
  }

  apply(id: number, skipFaulty: boolean, caller: Caller): Promise<TimetableInForce> {
    return this.changes.run(async () => {
      const imported = await this.find(id);
      if (!imported) throw refusalError('no-such-import', { id });
      if (imported.errors > 0 && !skipFaulty)
        throw refusalError('import-has-errors', { errors: imported.errors });
      return this.putInForce(id, imported, caller);
    });
  }

  revert(caller: Caller): Promise<TimetableInForce> {
    return this.changes.run(() => this.putInForce(undefined, undefined, caller));
  }

  private async putInForce(
    id: number | undefined,
    imported: ImportedTimetable | undefined,
    caller: Caller,
  ): Promise<TimetableInForce> {
    const since = new Date();
    const { name, timetable } = imported ?? this.territories.current.territory;
    await queryDatabase(this.timetables.putInForce(id, caller.username, since));
    await this.actions.perform(caller, 'useTimetable', { timetable, name });
    return (this.cached = this.describe(imported && { ...imported, username: caller.username, since }));
  }

  private find(id?: number): Promise<ImportedTimetable | undefined> {
    return queryDatabase(loadImportedTimetable(this.database, this.territories.current.territory, id));
  }

  private describe(imported: ImportedTimetable | undefined): TimetableInForce {
    const { timetable } = imported ?? this.territories.current.territory;
    const timeOf = (date: Date): string => this.territories.formatTime(date.getTime());
    return {
      imported: imported
        ? { name: imported.name, user: imported.username, since: timeOf(imported.since) }
        : null,
      trains: timetable?.trains.length ?? 0,
      misfits: imported?.misfits ?? [],
    };
  }
}
