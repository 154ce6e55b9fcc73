import type { Readable } from 'node:stream';
import type { TimetableInForce, TimetablePreview, TimetableUpload } from '@gwanje/contract';
import { Database, Timetables } from '@gwanje/store';
import { Injectable } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import { ActionService } from '../actions/action.service';
import type { Caller } from '../auth/logins.service';
import { fromDatabase, problem } from '../http/problem';
import { Territories } from '../territory/territories.service';
import { type Imported, importedTimetable } from '../../common/imported-timetable';
import { TimetableReader } from './reader.service';

/** Which timetable is in force: the territory's own, or one that was imported. */
@Injectable()
export class TimetableImports {
  private readonly timetables: Timetables;
  private known?: TimetableInForce;
  /** Changes go one at a time, so that the database and the control role end with the same timetable. */
  private latest: Promise<unknown> = Promise.resolve();

  constructor(
    database: Database,
    private readonly territories: Territories,
    private readonly reader: TimetableReader,
    private readonly actions: ActionService,
    bus: Bus,
  ) {
    this.timetables = new Timetables(database);
    bus.subscribe('facts', (facts) => {
      if (facts.some(({ type }) => type === 'timetable' || type === 'territory')) this.known = undefined;
    });
  }

  inForce(): Promise<TimetableInForce> {
    return this.inTurn(async () => (this.known ??= this.describe(await this.find())));
  }

  async preview(
    file: Readable,
    { name, ...options }: TimetableUpload,
    username: string,
  ): Promise<TimetablePreview> {
    const { territory } = this.territories.current;
    const today = this.territories.timeOf(Date.now()).slice(0, 10);
    const { preview, entry } = await this.reader.read(file, { territory, options, today });
    const upload = { name, entry, username, errors: preview.errors, since: new Date() };
    return {
      id: preview.trains === 0 ? null : await fromDatabase(this.timetables.add(upload)),
      name,
      ...preview,
    };
  }

  apply(id: number, skipFaulty: boolean, caller: Caller): Promise<TimetableInForce> {
    return this.inTurn(async () => {
      const imported = await this.find(id);
      if (!imported) throw problem('no-such-import', { id });
      if (imported.errors > 0 && !skipFaulty) {
        throw problem('import-has-errors', { errors: imported.errors });
      }
      return this.putInForce(id, imported, caller);
    });
  }

  revert(caller: Caller): Promise<TimetableInForce> {
    return this.inTurn(() => this.putInForce(undefined, undefined, caller));
  }

  private async putInForce(
    id: number | undefined,
    imported: Imported | undefined,
    caller: Caller,
  ): Promise<TimetableInForce> {
    const since = new Date();
    const { name, timetable } = imported ?? this.territories.current.territory;
    await fromDatabase(this.timetables.putInForce(id, caller.username, since));
    await this.actions.perform(caller, 'useTimetable', { timetable, name });
    return (this.known = this.describe(imported && { ...imported, username: caller.username, since }));
  }

  private find(id?: number): Promise<Imported | undefined> {
    return fromDatabase(importedTimetable(this.timetables, this.territories.current.territory, id));
  }

  private describe(imported: Imported | undefined): TimetableInForce {
    const { timetable } = imported ?? this.territories.current.territory;
    return {
      imported: imported
        ? {
            name: imported.name,
            user: imported.username,
            since: this.territories.timeOf(imported.since.getTime()),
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
