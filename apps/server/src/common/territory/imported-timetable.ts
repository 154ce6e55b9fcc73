import { setImmediate } from 'node:timers/promises';
import { type Database, TimetableRepository } from '@gwanje/store';
import { compileTimetable, type Territory, type Timetable, type TimetableEntry } from '@gwanje/territory';

const MAX_MISFITS = 20;
const TRAINS_PER_SLICE = 1000;

export interface ImportedTimetable {
  name: string;
  username: string;
  since: Date;
  errors: number;
  timetable: Timetable;
  misfits: string[];
}

/** Loads an imported timetable and compiles it against `territory`. With no ID, it loads the one in force. */
export async function loadImportedTimetable(
  database: Database,
  territory: Territory,
  id?: number,
): Promise<ImportedTimetable | undefined> {
  const row = await new TimetableRepository(database).find(id);
  if (!row) return undefined;
  const { entry, ...metadata } = row;
  const { trains, ...shared } = JSON.parse(entry) as TimetableEntry;
  const { timetable } = compileTimetable({ ...shared, trains: [] }, territory);
  const misfits = new Set<string>();
  // Slices keep the event loop free. A train's `next` may be in another slice, and was checked at import.
  for (let first = 0; first < trains.length; first += TRAINS_PER_SLICE) {
    const slice = trains.slice(first, first + TRAINS_PER_SLICE);
    const unlinked = slice.map((train) => ({ ...train, next: undefined }));
    const part = compileTimetable({ ...shared, trains: unlinked }, territory);
    timetable.trains.push(
      ...part.timetable.trains.map((train, index) => ({ ...train, next: slice[index]?.next })),
    );
    for (const { message } of part.problems) misfits.add(message);
    await setImmediate();
  }
  return { ...metadata, timetable, misfits: [...misfits].slice(0, MAX_MISFITS) };
}
