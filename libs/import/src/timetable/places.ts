import { isTrack, platformNumbers, type Station, type Territory } from '@gwanje/territory';
import { remembering } from '../groups';
import { tidy } from '../names';
import { spellingsOf } from './headings';
import type { Stop } from './trip';

const withoutSuffix = (spelling: string): string => spelling.replace(/(?<=.)(역|station|stn)$/, '');

/** The same for 양수, 양수역 and 양 수(중앙선). */
export const stationKey = (name: string): string => withoutSuffix(spellingsOf(name).at(-1) ?? '');

/** Finds the territory's stations and tracks by what a timetable calls them. */
export class Places {
  /** By a name as it is, and by every looser spelling of it. */
  private readonly exact = new Map<string, Set<Station>>();
  private readonly loose = new Map<string, Set<Station>>();
  private readonly named = remembering((name) => this.lookUp(name));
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

  /** None for a stop outside the territory; several if the file does not say which. */
  stationsOf({ names }: Pick<Stop, 'names'>): readonly Station[] {
    let found: readonly Station[] = [];
    for (const name of names) {
      const fitting = this.named(name);
      if (fitting.length === 1) return fitting;
      if (found.length === 0) found = fitting;
    }
    return found;
  }

  /** By its name, by its platform's number, or 2T for 2. */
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

  /** As the territory writes it, so that a passenger display finds its code. */
  destinationOf(name: string): string {
    const listed = this.territory.tde.destinations.find((each) => stationKey(each.name) === stationKey(name));
    return this.named(name)[0]?.name ?? listed?.name ?? tidy(name.replace(/(?<=..) ?역$/, ''));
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
