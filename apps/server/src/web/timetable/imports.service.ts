import type { Readable } from 'node:stream';
import type { TimetableInForce, TimetablePreview, TimetableUpload } from '@gwanje/contract';
import { Database, Timetables } from '@gwanje/store';
import { Injectable } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import { ActionService } from '../actions/action.service';
import type { Caller } from '../auth/logins.service';
import { queryDatabase, refusalError } from '../http/errors';
import { TerritoryService } from '../territory/territory.service';
import { type ImportedTimetable, loadImportedTimetable } from '../../common/territory/imported-timetable';
import { TimetableReader } from './reader.service';

/** Previews timetable files, and switches between the territory's own timetable and an imported one. */
@Injectable()
export class TimetableImportsService {
  private readonly timetables: Timetables;
  private cached?: TimetableInForce;
  /** Changes run one at a time, so that the database and the control role end up with the same timetable. */
  private latest: Promise<unknown> = Promise.resolve();

  constructor(
    database: Database,
    private readonly territories: TerritoryService,
    private readonly reader: TimetableReader,
    private readonly actions: ActionService,
    bus: Bus,
  ) {
    this.timetables = new Timetables(database);
    bus.subscribe('facts', (facts) => {
      if (facts.some(({ type }) => type === 'timetable' || type === 'territory')) this.cached = undefined;
    });
  }

  inForce(): Promise<TimetableInForce> {
    return this.inTurn(async () => (this.cached ??= this.describe(await this.find())));
  }

  async preview(
    file: Readable,
    { name, ...options }: TimetableUpload,
    username: string,
  ): Promise<TimetablePreview> {
    const { territory } = this.territories.current;
    const today = this.territories.formatTime(Date.now()).slice(0, 10);
    const { preview, entry } = await this.reader.read(file, { territory, options, today });
    const upload = { name, entry, username, errors: preview.errors, since: new Date() };
    return {
      id: preview.trains === 0 ? null : await queryDatabase(this.timetables.add(upload)),
      name,
      ...preview,
    };
  }

  apply(id: number, skipFaulty: boolean, caller: Caller): Promise<TimetableInForce> {
    return this.inTurn(async () => {
      const imported = await this.find(id);
      if (!imported) throw refusalError('no-such-import', { id });
      if (imported.errors > 0 && !skipFaulty) {
        throw refusalError('import-has-errors', { errors: imported.errors });
      }
      return this.putInForce(id, imported, caller);
    });
  }

  revert(caller: Caller): Promise<TimetableInForce> {
    return this.inTurn(() => this.putInForce(undefined, undefined, caller));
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
    return queryDatabase(loadImportedTimetable(this.timetables, this.territories.current.territory, id));
  }

  private describe(imported: ImportedTimetable | undefined): TimetableInForce {
    const { timetable } = imported ?? this.territories.current.territory;
    return {
      imported: imported
        ? {
            name: imported.name,
            user: imported.username,
            since: this.territories.formatTime(imported.since.getTime()),
          }
        : null,
      trains: timetable?.trains.length ?? 0,
      misfits: imported?.misfits ?? [],
    };
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.latest.then(work);
    this.latest = result.catch(() => undefined);
    return result;
  }
}
