import type { ElementKind } from '@gwanje/protocol';
import { didYouMean, sameButForCase } from '../likeness';
import type { Element, ElementRef, Station } from '../model';
import type { Path, Problems } from '../problems';
import type { ElementEntry } from '../schema/elements';
import type { StationEntry } from '../schema/territory';

/** An element while it is being compiled: what the file says, where, and what has been made of it so far. */
export interface ElementDraft<Entry = ElementEntry, Made = Element> {
  entry: Entry;
  path: Path;
  element: Made;
}

export interface StationDraft {
  entry: StationEntry;
  path: Path;
  station: Station;
  elements: ElementDraft[];
  byName: Map<string, Element[]>;
}

/** Kinds that one name can refer to, in order of preference. */
export interface Family<Kind extends ElementKind = ElementKind> {
  noun: string;
  kinds: readonly Kind[];
}

export type OfKind<Of extends { kind: string }, Kind> = Of extends unknown
  ? Kind extends Of['kind']
    ? Of
    : never
  : never;

export const TRACKS = { noun: 'track', kinds: ['track', 'blockTrack'] } as const;
export const SWITCHES = { noun: 'switch', kinds: ['switch'] } as const;
export const ROUTES = { noun: 'route', kinds: ['route', 'shuntRoute'] } as const;
export const BLOCK_DIRECTIONS = { noun: 'block direction', kinds: ['blockDirection'] } as const;
export const SIGNALS = {
  noun: 'signal',
  kinds: ['mainSignal', 'stationBlockSignal', 'blockSignal', 'shuntSignal'],
} as const;

export function draftsOf<Kind extends ElementKind>(
  station: StationDraft,
  { kinds }: Family<Kind>,
): ElementDraft<OfKind<ElementEntry, Kind>, OfKind<Element, Kind>>[] {
  const wanted: readonly ElementKind[] = kinds;
  return station.elements.filter(({ element }) => wanted.includes(element.kind)) as never;
}

export interface Found<Kind extends ElementKind> {
  ref: ElementRef;
  element: OfKind<Element, Kind>;
}

/** Turns the names in a file into elements, and reports those that name nothing. */
export class Names {
  constructor(
    readonly stations: ReadonlyMap<string, StationDraft>,
    readonly problems: Problems,
    /** Names of entries left out for a fault of their own, which need no second report. */
    readonly leftOut: ReadonlySet<string>,
  ) {}

  station(code: string, path: Path): StationDraft | undefined {
    const found = this.stations.get(code);
    if (!found && !this.leftOut.has(code))
      this.problems.error(
        path,
        `there is no station ${code}${didYouMean(sameButForCase(code, this.stations.keys()))}`,
      );
    return found;
  }

  /** A name in the station itself. */
  own<Kind extends ElementKind>(
    home: StationDraft,
    family: Family<Kind>,
    name: string,
    path: Path,
  ): Found<Kind> | undefined {
    const found = lookUp(home, family, name);
    if (!found && !this.leftOut.has(name)) {
      const namesake = home.byName.get(name)?.[0];
      const hint = namesake
        ? `; its "${name}" is a ${namesake.kind}`
        : didYouMean(sameButForCase(name, home.byName.keys()));
      this.problems.error(path, `station ${home.station.code} has no ${family.noun} "${name}"${hint}`);
    }
    return found;
  }

  /** A name in the station, or STATION/NAME. A name may itself hold a slash, so the station's own come first. */
  any<Kind extends ElementKind>(
    home: StationDraft,
    family: Family<Kind>,
    name: string,
    path: Path,
  ): Found<Kind> | undefined {
    const slash = name.indexOf('/');
    if (slash < 1 || lookUp(home, family, name)) return this.own(home, family, name, path);
    const code = name.slice(0, slash);
    const other = this.stations.get(code);
    if (other) return this.own(other, family, name.slice(slash + 1), path);
    if (!this.leftOut.has(code))
      this.problems.error(path, `"${name}" names station ${code}, but there is none`);
    return undefined;
  }

  all<Kind extends ElementKind>(
    home: StationDraft,
    family: Family<Kind>,
    names: readonly string[] = [],
    path: Path,
  ): Found<Kind>[] {
    return names.flatMap((name, index) => this.any(home, family, name, [...path, index]) ?? []);
  }
}

function lookUp<Kind extends ElementKind>(
  station: StationDraft,
  { kinds }: Family<Kind>,
  name: string,
): Found<Kind> | undefined {
  const namesakes = station.byName.get(name) ?? [];
  for (const kind of kinds) {
    const element = namesakes.find((namesake) => namesake.kind === kind);
    if (element)
      return {
        ref: { station: station.station.code, id: element.id },
        element: element as OfKind<Element, Kind>,
      };
  }
  return undefined;
}
