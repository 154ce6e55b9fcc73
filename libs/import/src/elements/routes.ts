import type { ElementEntry } from '@gwanje/territory';
import { flagOf, listOf, positionsOf } from './cells';
import type { ElementRecord } from './records';
import type { Roster } from './roster';

const SIGNALS = ['mainSignal', 'stationBlockSignal', 'blockSignal', 'shuntSignal'] as const;

export const isRouteKind = ({ kind }: { kind: string }): boolean => kind === 'route' || kind === 'shuntRoute';

export const describesRoute = ({ cells }: ElementRecord): boolean =>
  [cells.signal, cells.tracks, cells.switches, cells.block, cells.conflicts].some(
    (cell) => cell && cell !== '-',
  );

const unlessEmpty = (names: string[]): string[] | undefined => (names.length > 0 ? names : undefined);

/** Gives a route what its row says. A column that the sheet lacks leaves the route as it is. */
export function describeRoute(
  route: ElementEntry,
  record: ElementRecord,
  roster: Roster,
  guessing: boolean,
): void {
  const { place, cells, kind, name } = record;
  const tracks = listOf(cells.tracks ?? '');
  const isSwitch = (term: string): boolean => roster.find(term, 'switch') !== undefined;
  const conflicts = listOf(cells.conflicts ?? '');
  const locked = positionsOf(cells.switches ?? '', isSwitch).filter(([term]) => {
    // A table's locking column also names the signals and routes that a route excludes.
    if (isSwitch(term)) return true;
    if (roster.find(term, 'route', 'shuntRoute')) return conflicts.push(term) < 0;
    if (!roster.find(term, ...SIGNALS)) return true;
    roster.report(
      place,
      'warning',
      `the locking of signal "${term}" is not read; name the routes that "${name}" excludes`,
      `신호기 "${term}"의 쇄정은 읽지 않습니다. "${name}"의 대항진로를 진로 이름으로 쓰십시오`,
    );
    return false;
  });
  const positions = Object.fromEntries(locked);
  for (const [torn] of locked.filter(([each, position]) => positions[each] !== position))
    roster.report(
      place,
      'error',
      `route "${name}" has switch "${torn}" both normal and reverse`,
      `진로 "${name}"에서 선로전환기 "${torn}"이(가) 정위이면서 반위입니다`,
    );
  if (cells.callOn && flagOf(cells.callOn) === undefined)
    roster.report(
      place,
      'warning',
      `"${cells.callOn}" under call-on is neither Y nor N, and is not read`,
      `유도 열의 "${cells.callOn}"은(는) Y도 N도 아니어서 읽지 않습니다`,
    );

  const named = (cell: string | undefined): string | undefined =>
    cell === '-' ? undefined : cell || undefined;
  const values = {
    signal: named(cells.signal),
    tracks: unlessEmpty(tracks),
    switches: locked.length > 0 ? positions : undefined,
    block: named(cells.block),
    nextSignal: named(cells.nextSignal),
    conflicts: unlessEmpty(conflicts),
    callOn: flagOf(cells.callOn ?? '') || undefined,
  };
  const stated = Object.entries(values).filter(([key, value]) => key in cells || value !== undefined);
  Object.assign(route, Object.fromEntries(stated), tracks.length > 0 && { to: undefined });
  roster.notes.places.set(route, place);

  if (guessing) {
    const guess = (of: ElementEntry['kind'], names: (string | undefined)[]): void => {
      for (const each of names)
        if (each && !roster.find(each, of)) roster.add({ kind: of, name: each }, place);
    };
    guess(kind === 'route' ? 'mainSignal' : 'shuntSignal', [values.signal]);
    guess(
      'track',
      tracks.filter((track) => !track.includes('/')),
    );
    guess('switch', Object.keys(positions));
    guess('blockDirection', [values.block]);
  }
  const signal = roster.find(values.signal ?? '', ...(kind === 'route' ? SIGNALS : SIGNALS.toReversed()));
  if (signal) addApproach(signal, record, roster);
}

/** The column also holds times and words such as 보류, which are no tracks. */
export function addApproach(signal: ElementEntry, { cells, place }: ElementRecord, roster: Roster): void {
  const terms = listOf(
    (cells.approach ?? '').replace(/\(?\d+ ?(초|sec|s)\b\)?|\(?\d+ ?초\)?|보류(쇄정)?/g, ' '),
  );
  const tracks = terms.filter((term) => term.includes('/') || roster.find(term, 'track', 'blockTrack'));
  for (const term of terms.filter((each) => !tracks.includes(each)))
    roster.report(
      place,
      'warning',
      `"${term}" under approach locking is no track of the station, and is not read`,
      `접근쇄정 열의 "${term}"은(는) 이 역의 궤도가 아니어서 읽지 않습니다`,
    );
  if (tracks.length === 0) return;
  const before = ('approach' in signal && signal.approach) || [];
  Object.assign(signal, { approach: [...new Set([...before, ...tracks])] });
}
