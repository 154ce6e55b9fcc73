import { expandLayouts } from '../layout/expand';
import type { Territory } from '../model';
import type { ProblemCollector } from '../problems';
import type { TerritoryFile } from '../schema/territory';
import { Topology } from '../topology';
import { resolveAlarms } from './alarms';
import { resolveAreas } from './areas';
import { NameResolver, type StationDraft } from './draft';
import { joinTracks, placeStations } from './joins';
import { resolveJunctions } from './junctions';
import { buildDrawing } from './drawing';
import { resolveLinks } from './links';
import { resolveRelations } from './relations';
import { resolveRoutes } from './routes';
import { placeSignals } from './signals';
import { resolveSimulation } from './simulation';
import { draftStation } from './station';
import { resolveTimetable } from './timetable';

/** Compiles a file that has passed validation. The result is usable only if no error was added to `problems`. */
export function compile(
  file: TerritoryFile,
  problems: ProblemCollector,
  droppedNames: ReadonlySet<string>,
): Territory {
  const drafts = new Map<string, StationDraft>();
  for (const [index, entry] of expandLayouts(file.stations, problems).entries()) {
    const path = ['stations', index];
    const repeated = drafts.has(entry.code);
    if (repeated) problems.error([...path, 'code'], `there is a second station ${entry.code}`);
    // A duplicate station gets another code, so that its own errors are found too.
    const code = repeated ? `${entry.code} (#${index + 1})` : entry.code;
    drafts.set(code, draftStation({ ...entry, code }, path, problems));
  }
  const names = new NameResolver(drafts, problems, droppedNames);
  const stations = [...drafts.values()].map(({ station }) => station);

  for (const draft of drafts.values()) {
    draft.station.drawing = buildDrawing(draft, names);
    resolveJunctions(draft, problems);
    resolveRelations(draft, names);
  }
  placeStations(names);
  joinTracks(names);
  const topology = new Topology(stations);
  // All signals are placed before any route is traced, because a route may end at the next station's signal.
  for (const draft of drafts.values()) placeSignals(draft, topology, names);
  for (const draft of drafts.values()) resolveRoutes(draft, topology, names);

  const { name, timeZone = 'Asia/Seoul' } = file;
  if (!isTimeZone(timeZone))
    problems.error(['timeZone'], `"${timeZone}" is no time zone; write one like Asia/Seoul`);
  const timetable = file.timetable && resolveTimetable(file.timetable, names);
  const simulation = file.simulation && resolveSimulation(file.simulation, file.links ?? [], names);
  return {
    name,
    timeZone,
    simulation,
    stations,
    links: resolveLinks(file.links ?? [], names),
    areas: resolveAreas(file.areas ?? [], names),
    timetable,
    tde: { destinations: file.tde?.destinations ?? [], classes: file.tde?.classes ?? [] },
    alarms: resolveAlarms(file.alarms, stations, problems),
  };
}

function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    return true;
  } catch {
    return false;
  }
}
