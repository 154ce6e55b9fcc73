import { isTrack, type Territory, type TimetableEntry } from '@gwanje/territory';
import { Plan } from '../ts2/plan';
import { readModel } from '../ts2/read';
import { timetableOf } from '../ts2/services';
import type { Places } from './places';
import { type TimetableProblem, warning } from './trip';

/** A model's services, at those of its stations and tracks that the territory has. */
export function readServices(
  bytes: Uint8Array,
  territory: Territory,
  places: Places,
  problems: TimetableProblem[],
): { entry: TimetableEntry; inFile: number; outside: string[] } {
  const note = (message: string): void => void problems.push(warning({}, message, `TS2: ${message}`));
  // What is amiss with the model's track is no concern of its timetable.
  const plan = new Plan(
    readModel(bytes, () => undefined),
    () => undefined,
  );
  const { classes, trains: services = [] } = timetableOf(plan, note) ?? {};
  const names = new Map(plan.districts.map(({ code, name }) => [code, name]));
  const outside = new Set<string>();
  const lost = new Set<string>();

  function find({
    station: code,
    track,
  }: {
    station: string;
    track?: string;
  }): { station: string; track?: string } | undefined {
    const name = names.get(code) ?? code;
    const station =
      territory.stations.find((each) => each.code === code) ?? places.stationsOf({ names: [name, code] })[0];
    if (!station) return void outside.add(name);
    const known = station.elements.some((element) => isTrack(element) && element.name === track);
    if (track !== undefined && !known) lost.add(`${station.code} ${track}`);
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
  for (const track of lost)
    problems.push(
      warning({}, `the territory has no track ${track}`, `관제 구역에 궤도 ${track}이(가) 없습니다`),
    );
  return { entry: { classes, trains }, inFile: services.length, outside: [...outside] };
}
