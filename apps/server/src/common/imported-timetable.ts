import { setImmediate } from 'node:timers/promises';
import type { Timetables } from '@gwanje/store';
import { compileTimetable, type Territory, type Timetable, type TimetableEntry } from '@gwanje/territory';

const MOST_MISFITS = 20;
const TRAINS_AT_A_TIME = 1000;

export interface Imported {
  name: string;
  username: string;
  since: Date;
  errors: number;
  timetable: Timetable;
  misfits: string[];
}

/** An imported timetable, resolved against the territory as it is now. With no ID it is the one in force. */
export async function importedTimetable(
  timetables: Timetables,
  territory: Territory,
  id?: number,
): Promise<Imported | undefined> {
  const row = await timetables.find(id);
  if (!row) return undefined;
  const { entry, ...about } = row;
  const { trains, ...shared } = JSON.parse(entry) as TimetableEntry;
  const { timetable } = compileTimetable({ ...shared, trains: [] }, territory);
  const misfits = new Set<string>();
  // In slices, so that the feed goes on meanwhile. A train's `next` may be in another slice; the import checked it.
  for (let first = 0; first < trains.length; first += TRAINS_AT_A_TIME) {
    const slice = trains.slice(first, first + TRAINS_AT_A_TIME);
    const part = compileTimetable(
      { ...shared, trains: slice.map((train) => ({ ...train, next: undefined })) },
      territory,
    );
    timetable.trains.push(
      ...part.timetable.trains.map((train, index) => ({ ...train, next: slice[index]?.next })),
    );
    for (const { message } of part.problems) misfits.add(message);
    await setImmediate();
  }
  return { ...about, timetable, misfits: [...misfits].slice(0, MOST_MISFITS) };
}
