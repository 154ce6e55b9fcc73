import { type CallEntry, isTrack, type Territory, type TimetableEntry } from '@gwanje/territory';
import { Ts2Railway } from '../ts2/railway';
import { readModel } from '../ts2/read';
import { buildTs2Timetable } from '../ts2/services';
import type { StationMatcher } from './station-matcher';
import { type TimetableProblem, warning } from './trip';

type StationTrack = Pick<CallEntry, 'station' | 'track'>;

/** Reads a TS2 model's services, keeping only the stations and tracks that the territory has. */
export function readTs2Timetable(
  bytes: Uint8Array,
  territory: Territory,
  stations: StationMatcher,
  problems: TimetableProblem[],
): { entry: TimetableEntry; inFile: number; outside: string[] } {
  const addNote = (note: string): void => void problems.push(warning({}, 'timetable.ts2Note', { note }));
  // Notes about the model's track are dropped, as they do not concern the timetable.
  const ignore = (): void => undefined;
  const railway = new Ts2Railway(readModel(bytes, ignore), ignore);
  const { classes, trains: services = [] } = buildTs2Timetable(railway, addNote) ?? {};
  const names = new Map(railway.areas.map(({ code, name }) => [code, name]));
  const outside = new Set<string>();
  const missingTracks = new Set<string>();

  function find({ station: code, track }: StationTrack): StationTrack | undefined {
    const name = names.get(code) ?? code;
    const station =
      territory.stations.find((each) => each.code === code) ??
      stations.stationsOf({ names: [name, code] })[0];
    if (!station) return void outside.add(name);
    const known = station.elements.some((element) => isTrack(element) && element.name === track);
    if (track !== undefined && !known) missingTracks.add(`${station.code} ${track}`);
    return { station: station.code, track: known ? track : undefined };
  }

  const trains = services
    .map(({ enters, calls, ...service }) => {
      const { station, track } = (enters && find(enters)) ?? {};
      return {
        ...service,
        enters: enters && station && track ? { ...enters, station, track } : undefined,
        calls: calls.flatMap((call) => {
          const here = find(call);
          return here ? { ...call, ...here } : [];
        }),
      };
    })
    .filter(({ enters, calls }) => enters ?? calls.length > 0);
  const numbers = new Set(trains.map(({ number }) => number));
  for (const train of trains) if (!numbers.has(train.next ?? '')) train.next = undefined;
  for (const track of missingTracks) problems.push(warning({}, 'timetable.unknownTrack', { track }));
  return { entry: { classes, trains }, inFile: services.length, outside: [...outside] };
}
