import type { ElementRef } from '../model';
import type { Path } from '../problems';
import type { SimulationEntry } from '../schema/simulation';
import type { LinkEntry } from '../schema/territory';
import type { Simulation } from '../simulation';
import { addressFault } from './address';
import { type Family, type Names, SIGNALS, type StationDraft, TRACKS } from './draft';

const MAIN_ROUTES = { noun: 'main route', kinds: ['route'] } as const;

export function resolveSimulation(entry: SimulationEntry, links: LinkEntry[], names: Names): Simulation {
  const error = (path: Path, message: string): void => names.problems.error(['simulation', ...path], message);
  const station = (code: string, path: Path): StationDraft | undefined => {
    if (!names.stations.has(code) && !names.leftOut.has(code)) error(path, `there is no station ${code}`);
    return names.stations.get(code);
  };
  const own = (code: string, family: Family, name: string, path: Path): ElementRef[] => {
    const home = station(code, path);
    const found = home && names.own(home, family, name, ['simulation', ...path]);
    return found ? [found.ref] : [];
  };
  const place = (family: Family, text: string, path: Path): ElementRef[] => {
    const slash = text.indexOf('/');
    if (slash > 0) return own(text.slice(0, slash), family, text.slice(slash + 1), path);
    error(path, `"${text}" must be written as STATION/NAME`);
    return [];
  };

  const { stationmasters = [], fleet = {}, parked = [], warmUpMin = 0, chains = [] } = entry;
  stationmasters.forEach((code, index) => station(code, ['stationmasters', index]));
  for (const [index, { station: code, line, eisEnd }] of chains.entries()) {
    const path = ['chains', index];
    const link = links.find(({ stations }) => stations.some((each) => each.code === code));
    if (station(code, path) && link?.profile !== 'ctc-ldts')
      error(path, `station ${code} has no LDTS, as it is not on a ctc-ldts link`);
    if (chains.findIndex((other) => other.station === code) < index)
      error(path, `station ${code} has a chain already`);
    for (const address of [line, eisEnd]) {
      const fault = address === undefined ? undefined : addressFault(address);
      if (fault) error(path, `address "${address}" ${fault}`);
    }
    if (/^serial:/i.test(line) && eisEnd === undefined)
      error(path, 'a serial line needs "eisEnd": the port at the other end of the cable');
  }
  return {
    stationmasters,
    atsTrains: entry.atsTrains,
    warmUpMin,
    chains,
    fleet: Object.entries(fleet).flatMap(([code, routes]) =>
      routes.flatMap((route, index) => own(code, MAIN_ROUTES, route, ['fleet', code, index])),
    ),
    parked: parked.flatMap(({ number, at }, index) =>
      place(SIGNALS, at, ['parked', index, 'at']).map((ref) => ({ number, at: ref })),
    ),
    services: entry.services?.flatMap(({ from, stops, firstMin = 0, ...rest }, index) => {
      const path = ['services', index];
      stops?.forEach((code, call) => station(code, [...path, 'stops', call]));
      if (rest.turnAt !== undefined) station(rest.turnAt, [...path, 'turnAt']);
      return place(TRACKS, from, [...path, 'from']).map((ref) => ({
        ...rest,
        from: ref,
        firstMin,
        stops: stops ?? ('all' as const),
      }));
    }),
  };
}
