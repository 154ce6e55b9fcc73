import { isTrack, platformNumbers, type Station, type Territory } from '@gwanje/territory';
import { memoize } from '../collections';
import { sanitizeName } from '../names';
import { spellingsOf } from './headings';
import type { TripStop } from './trip';

const withoutSuffix = (spelling: string): string => spelling.replace(/(?<=.)(역|station|stn)$/, '');

/** Gives the same key for 양수, 양수역 and 양 수(중앙선). */
export const stationKey = (name: string): string => withoutSuffix(spellingsOf(name).at(-1) ?? '');

/** Finds the territory's stations and tracks from the names that a timetable uses. */
export class StationMatcher {
  /** Stations by exact name, and by looser spellings. */
  private readonly exact = new Map<string, Set<Station>>();
  private readonly loose = new Map<string, Set<Station>>();
  private readonly findByName = memoize((name) => this.lookUp(name));
  private readonly platforms = new Map<Station, [track: number, platform: number][]>();

  constructor(private readonly territory: Territory) {
    const add = (index: typeof this.exact, key: string, station: Station): void =>
      void index.set(key, (index.get(key) ?? new Set()).add(station));
    for (const station of territory.stations) {
      for (const name of [station.code, station.name, station.nameEn ?? station.code]) {
        const spellings = spellingsOf(name);
        add(this.exact, spellings[0] ?? name, station);
        for (const spelling of spellings) add(this.loose, withoutSuffix(spelling), station);
      }
    }
  }

  /** Empty for a stop outside the territory. Several stations mean that the name is ambiguous. */
  stationsOf({ names }: Pick<TripStop, 'names'>): readonly Station[] {
    let found: readonly Station[] = [];
    for (const name of names) {
      const matches = this.findByName(name);
      if (matches.length === 1) return matches;
      if (found.length === 0) found = matches;
    }
    return found;
  }

  /** Finds a track by its name, by its platform number, or as 2T for "2". */
  trackOf(station: Station, written: string): string | undefined {
    const tracks = station.elements.filter(isTrack);
    const named = (name: string): string | undefined =>
      tracks.find((track) => track.name.toUpperCase() === name.toUpperCase())?.name;
    const number = /^\D*(\d+)(?:\.0)? ?(?:번.*|홈|선)?$/.exec(written)?.[1];
    if (number === undefined || !/^\d+$/.test(written)) {
      const track = named(written);
      if (track !== undefined || number === undefined) return track;
    }
    const platforms = this.platforms.get(station) ?? [...platformNumbers(station)];
    this.platforms.set(station, platforms);
    const [only, another] = platforms.filter(([, platform]) => platform === Number(number));
    const beside = only && !another ? tracks.find(({ id }) => id === only[0])?.name : undefined;
    return beside ?? named(written) ?? named(`${Number(number)}T`);
  }

  /** Spells a destination as the territory does, so that its passenger display code is found. */
  destinationOf(name: string): string {
    const listed = this.territory.tde.destinations.find((each) => stationKey(each.name) === stationKey(name));
    return this.findByName(name)[0]?.name ?? listed?.name ?? sanitizeName(name.replace(/(?<=..) ?역$/, ''));
  }

  private lookUp(name: string): Station[] {
    const spellings = spellingsOf(name);
    const found = [
      this.exact.get(spellings[0] ?? name),
      ...spellings.map((each) => this.loose.get(withoutSuffix(each))),
    ];
    return [...(found.find(Boolean) ?? [])];
  }
}
