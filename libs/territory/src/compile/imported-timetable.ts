import type { Element, Station, Territory } from '../model';
import { type Problem, Problems } from '../problems';
import type { TimetableEntry } from '../schema/timetable';
import type { Timetable } from '../timetable';
import { Names, type StationDraft } from './draft';
import { resolveTimetable } from './timetable';

/**
 * Resolves a timetable that is kept apart from its territory. The territory may have changed since, so whatever it
 * no longer has is left out, and is among the problems.
 */
export function compileTimetable(
  entry: TimetableEntry,
  { stations }: Territory,
): { timetable: Timetable; problems: Problem[] } {
  const problems = new Problems();
  const drafts = new Map(stations.map((station) => [station.code, draftOf(station)]));
  const timetable = resolveTimetable(entry, new Names(drafts, problems, new Set()));
  for (const train of problems.hasErrors ? timetable.trains : []) {
    train.calls = train.calls.filter(({ station }) => drafts.has(station));
    if (train.enters && train.enters.track.id < 0) train.enters = undefined;
  }
  return { timetable, problems: problems.found.filter(({ severity }) => severity === 'error') };
}

function draftOf(station: Station): StationDraft {
  const byName = new Map<string, Element[]>();
  for (const element of station.elements)
    byName.set(element.name, [...(byName.get(element.name) ?? []), element]);
  return { entry: { code: station.code, elements: [] }, path: [], station, elements: [], byName };
}
