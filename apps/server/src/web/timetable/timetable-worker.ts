// Parses one uploaded timetable in a child process, because a large one takes many seconds and much memory.
import { TIMETABLE_LIMITS, type TimetablePreview } from '@gwanje/contract';
import { importTimetable, type TimetableOptions } from '@gwanje/import';
import { compileTimetable, type Territory, trainsOn } from '@gwanje/territory';
import { lowerPriority, serveJob } from '../../common/jobs/job-worker';
import { summariseProblems } from '../imports/summarise-problems';

export interface TimetableJob {
  bytes: Uint8Array;
  territory: Territory;
  options: TimetableOptions;
  today: string;
}

export interface TimetableJobResult {
  preview: Omit<TimetablePreview, 'id' | 'name'>;
  /** The timetable as JSON, which the server stores without parsing it. */
  entry: string;
}

function countBy<Key>(keys: Iterable<Key>): Map<Key, number> {
  const counts = new Map<Key, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

function parseTimetable({ bytes, territory, options, today }: TimetableJob): TimetableJobResult {
  const { entry, problems, ...found } = importTimetable(bytes, territory, options);
  const calls = entry.trains.flatMap((train) => train.calls.map(({ station }) => station));
  const atStation = countBy(calls);
  const days = [...countBy(entry.trains.map((train) => train.days?.[0] ?? null))].sort((a, b) => b[1] - a[1]);
  const preview = {
    form: found.form ?? null,
    faulty: found.faulty,
    elsewhere: found.elsewhere,
    trains: entry.trains.length,
    calls: calls.length,
    today: trainsOn(compileTimetable(entry, territory).timetable, today).length,
    days: days.slice(0, 20).map(([name, trains]) => ({ name, trains })),
    stations: territory.stations.map(({ code }) => ({ station: code, calls: atStation.get(code) ?? 0 })),
    outside: found.outside.slice(0, 2000),
    ...summariseProblems(problems, TIMETABLE_LIMITS.problemsListed),
  };
  return { preview, entry: JSON.stringify(entry) };
}

lowerPriority();
serveJob(parseTimetable);
