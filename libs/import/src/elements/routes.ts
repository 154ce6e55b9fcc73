import { SIGNAL_KINDS } from '@gwanje/protocol';
import type { ElementEntry } from '@gwanje/territory';
import { parseFlag, parseList, parsePositions } from './cells';
import type { ElementRecord } from './records';
import type { StationElements } from './station-elements';

export const isRouteKind = ({ kind }: { kind: string }): boolean => kind === 'route' || kind === 'shuntRoute';

export const describesRoute = ({ cells }: ElementRecord): boolean =>
  [cells.signal, cells.tracks, cells.switches, cells.block, cells.conflicts].some(
    (cell) => cell && cell !== '-',
  );

const unlessEmpty = (names: string[]): string[] | undefined => (names.length > 0 ? names : undefined);

/** Copies a row's values to a route. A column that the sheet lacks leaves that field unchanged. */
export function applyRouteRow(
  route: ElementEntry,
  record: ElementRecord,
  station: StationElements,
  guessing: boolean,
): void {
  const { location, cells, kind, name } = record;
  const tracks = parseList(cells.tracks ?? '');
  const isSwitch = (term: string): boolean => station.find(term, 'switch') !== undefined;
  const conflicts = parseList(cells.conflicts ?? '');
  const locked = parsePositions(cells.switches ?? '', isSwitch).filter(([term]) => {
    // The locking column may also list signals and routes that conflict with the route.
    if (isSwitch(term)) return true;
    if (station.find(term, 'route', 'shuntRoute')) return conflicts.push(term) < 0;
    if (!station.find(term, ...SIGNAL_KINDS)) return true;
    station.report(location, 'warning', 'sheet.signalLockingIgnored', { signal: term, route: name });
    return false;
  });
  const positions = Object.fromEntries(locked);
  for (const [switchName] of locked.filter(([each, position]) => positions[each] !== position))
    station.report(location, 'error', 'sheet.switchBothWays', { route: name, switchName });
  if (cells.callOn && parseFlag(cells.callOn) === undefined)
    station.report(location, 'warning', 'sheet.badCallOn', { cell: cells.callOn });

  const optionalName = (cell: string | undefined): string | undefined =>
    cell === '-' ? undefined : cell || undefined;
  const values = {
    signal: optionalName(cells.signal),
    tracks: unlessEmpty(tracks),
    switches: locked.length > 0 ? positions : undefined,
    block: optionalName(cells.block),
    nextSignal: optionalName(cells.nextSignal),
    conflicts: unlessEmpty(conflicts),
    callOn: parseFlag(cells.callOn ?? '') || undefined,
  };
  const stated = Object.entries(values).filter(([key, value]) => key in cells || value !== undefined);
  Object.assign(route, Object.fromEntries(stated), tracks.length > 0 && { to: undefined });
  station.log.locations.set(route, location);

  if (guessing) {
    const guess = (of: ElementEntry['kind'], names: (string | undefined)[]): void => {
      for (const each of names)
        if (each && !station.find(each, of)) station.add({ kind: of, name: each }, location);
    };
    guess(kind === 'route' ? 'mainSignal' : 'shuntSignal', [values.signal]);
    const ownTracks = tracks.filter((track) => !track.includes('/'));
    guess('track', ownTracks);
    guess('switch', Object.keys(positions));
    guess('blockDirection', [values.block]);
  }
  const signalKinds = kind === 'route' ? SIGNAL_KINDS : SIGNAL_KINDS.toReversed();
  const signal = station.find(values.signal ?? '', ...signalKinds);
  if (signal) addApproach(signal, record, station);
}

/** Adds a signal's approach tracks. The column also holds times and words such as 보류, which are ignored. */
export function addApproach(signal: ElementEntry, record: ElementRecord, station: StationElements): void {
  const { cells, location } = record;
  const terms = parseList(
    (cells.approach ?? '').replace(/\(?\d+ ?(초|sec|s)\b\)?|\(?\d+ ?초\)?|보류(쇄정)?/g, ' '),
  );
  const tracks = terms.filter((term) => term.includes('/') || station.find(term, 'track', 'blockTrack'));
  for (const term of terms.filter((each) => !tracks.includes(each)))
    station.report(location, 'warning', 'sheet.badApproachTrack', { term });
  if (tracks.length === 0) return;
  const before = ('approach' in signal && signal.approach) || [];
  Object.assign(signal, { approach: [...new Set([...before, ...tracks])] });
}
