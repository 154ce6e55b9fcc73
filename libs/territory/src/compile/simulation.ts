import type { ElementRef } from '../model';
import type { DataPath } from '../problems';
import type { SimulationEntry } from '../schema/simulation';
import type { LinkEntry } from '../schema/territory';
import type { SimulationSettings } from '../simulation';
import { findAddressError } from './address';
import { type KindGroup, type NameResolver, SIGNALS, type StationDraft, TRACKS } from './draft';

const MAIN_ROUTES = { noun: 'main route', kinds: ['route'] } as const;

export function resolveSimulation(
  entry: SimulationEntry,
  links: LinkEntry[],
  names: NameResolver,
): SimulationSettings {
  const error = (path: DataPath, message: string): void =>
    names.problems.error(['simulation', ...path], message);
  const station = (code: string, path: DataPath): StationDraft | undefined => {
    if (!names.stations.has(code) && !names.droppedNames.has(code))
      error(path, `there is no station ${code}`);
    return names.stations.get(code);
  };
  const findIn = (code: string, group: KindGroup, name: string, path: DataPath): ElementRef[] => {
    const home = station(code, path);
    const found = home && names.findLocal(home, group, name, ['simulation', ...path]);
    return found ? [found.ref] : [];
  };
  const findQualified = (group: KindGroup, text: string, path: DataPath): ElementRef[] => {
    const slash = text.indexOf('/');
    if (slash > 0) return findIn(text.slice(0, slash), group, text.slice(slash + 1), path);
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
      const addressError = address === undefined ? undefined : findAddressError(address);
      if (addressError) error(path, `address "${address}" ${addressError}`);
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
      routes.flatMap((route, index) => findIn(code, MAIN_ROUTES, route, ['fleet', code, index])),
    ),
    parked: parked.flatMap(({ number, at }, index) =>
      findQualified(SIGNALS, at, ['parked', index, 'at']).map((ref) => ({ number, at: ref })),
    ),
    services: entry.services?.flatMap(({ from, stops, firstMin = 0, ...rest }, index) => {
      const path = ['services', index];
      stops?.forEach((code, call) => station(code, [...path, 'stops', call]));
      if (rest.turnAt !== undefined) station(rest.turnAt, [...path, 'turnAt']);
      return findQualified(TRACKS, from, [...path, 'from']).map((ref) => ({
        ...rest,
        from: ref,
        firstMin,
        stops: stops ?? ('all' as const),
      }));
    }),
  };
}
