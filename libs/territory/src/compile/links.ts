import { DEFAULT_DIALECT, PROFILE_TRAITS } from '@gwanje/protocol';
import type { Link } from '../model';
import type { DataPath, ProblemCollector } from '../problems';
import type { LinkEntry } from '../schema/territory';
import { findAddressError } from './address';
import type { NameResolver } from './draft';
import { resolveLinkSettings } from './link-settings';

export function resolveLinks(entries: LinkEntry[], names: NameResolver): Link[] {
  const { problems } = names;
  const linkNames = new Set<string>();
  const linkOfStation = new Map<string, string>();
  const linkOfAddress = new Map<string, string>();

  const links = entries.map((entry, index): Link => {
    const path = ['links', index];
    const { name, profile, stations, main, standby } = entry;
    if (linkNames.has(name)) problems.error([...path, 'name'], `there is a second link named "${name}"`);
    linkNames.add(name);

    for (const [position, { code }] of stations.entries()) {
      const at = [...path, 'stations', position, 'code'];
      if (linkOfStation.has(code))
        problems.error(at, `station ${code} is already on link "${linkOfStation.get(code)}"`);
      else names.findStation(code, at);
      linkOfStation.set(code, name);
    }
    for (const line of ['main', 'standby'] as const) {
      const address = entry[line];
      if (address === undefined) continue;
      const device = address.replace(/\?.*/, '');
      const user = linkOfAddress.get(device);
      const error = findAddressError(address) ?? (user && `is already used by link "${user}"`);
      if (error) problems.error([...path, line], `address "${address}" ${error}`);
      linkOfAddress.set(device, name);
    }
    checkStationNumbers(entry, path, problems);

    const period = PROFILE_TRAITS[profile].pollMs;
    const pollMs = entry.pollMs ?? period.default;
    if (pollMs < period.min || pollMs > period.max) {
      const message = `the standard's period for ${profile} is ${period.min} to ${period.max} ms, not ${pollMs}`;
      problems.warning([...path, 'pollMs'], message);
    }
    const terms = resolveLinkSettings(entry, path, names);
    const dialect = { ...DEFAULT_DIALECT, ...entry.dialect };
    return { name, profile, stations, main, standby, pollMs, dialect, ...(terms && { terms }) };
  });

  for (const [code, { path }] of names.stations) {
    const isPlaceholder = /(^#\d+|\(#\d+\))$/.test(code);
    if (!linkOfStation.has(code) && !names.droppedNames.has(code) && !isPlaceholder) {
      problems.warning(path, `station ${code} has no link, so its state will be unknown`);
    }
  }
  return links;
}

function checkStationNumbers(
  { name, profile, stations }: LinkEntry,
  path: DataPath,
  problems: ProblemCollector,
): void {
  const { hasStationNo: numbered, maxStations } = PROFILE_TRAITS[profile];
  if (stations.length === 0 || stations.length > maxStations) {
    const capacity = numbered ? 'one to five' : 'exactly one';
    const message = `link "${name}" lists ${stations.length} stations; ${profile} carries ${capacity}`;
    problems.error([...path, 'stations'], message, ['stations', 'profile']);
  }
  for (const [position, { code, stationNo }] of stations.entries()) {
    const at = [...path, 'stations', position];
    if (numbered && stationNo === undefined) {
      const message = `station ${code} needs a stationNo from 1 to 5 on a concentrator link`;
      problems.error(at, message, ['stationNo']);
    } else if (!numbered && stationNo !== undefined) {
      const message = `only concentrator links have a stationNo, and "${name}" is ${profile}`;
      problems.error([...at, 'stationNo'], message);
    } else if (numbered && stations.findIndex((other) => other.stationNo === stationNo) < position) {
      problems.error([...at, 'stationNo'], `stationNo ${stationNo} is used twice on link "${name}"`);
    }
  }
}
