import type { Element, Station, Territory } from '../model';
import { type TerritoryProblem, ProblemCollector } from '../problems';
import type { TimetableEntry } from '../schema/timetable';
import type { Timetable } from '../timetable';
import { NameResolver, type StationDraft } from './draft';
import { resolveTimetable } from './timetable';

/**
 * Compiles a timetable that is stored apart from its territory. The territory may have changed since, so references to
 * what it no longer has are dropped and reported.
 */
export function compileTimetable(
  entry: TimetableEntry,
  { stations }: Territory,
): { timetable: Timetable; problems: TerritoryProblem[] } {
  const problems = new ProblemCollector();
  const drafts = new Map(stations.map((station) => [station.code, draftOf(station)]));
  const timetable = resolveTimetable(entry, new NameResolver(drafts, problems, new Set()));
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
