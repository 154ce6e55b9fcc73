import type { Timetables } from '@gwanje/store';
import { compileTimetable, type Territory, type Timetable, type TimetableEntry } from '@gwanje/territory';

const MOST_MISFITS = 20;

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
  const { timetable, problems } = compileTimetable(JSON.parse(entry) as TimetableEntry, territory);
  return {
    ...about,
    timetable,
    misfits: [...new Set(problems.map(({ message }) => message))].slice(0, MOST_MISFITS),
  };
}
