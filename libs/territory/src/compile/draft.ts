import { type ElementKind, SIGNAL_KINDS } from '@gwanje/protocol';
import { didYouMean, findLooseMatch } from '../suggestions';
import type { Element, ElementRef, Station } from '../model';
import type { DataPath, ProblemCollector } from '../problems';
import type { ElementEntry } from '../schema/elements';
import type { StationEntry } from '../schema/territory';

/** An element during compilation: its entry in the file, the entry's path, and the model object being filled in. */
export interface ElementDraft<Entry = ElementEntry, Compiled = Element> {
  entry: Entry;
  path: DataPath;
  element: Compiled;
}

export interface StationDraft {
  entry: StationEntry;
  path: DataPath;
  station: Station;
  elements: ElementDraft[];
  byName: Map<string, Element[]>;
}

/** The element kinds that a name may refer to, in order of preference. */
export interface KindGroup<Kind extends ElementKind = ElementKind> {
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
export const SIGNALS = { noun: 'signal', kinds: SIGNAL_KINDS } as const;

export function draftsOf<Kind extends ElementKind>(
  station: StationDraft,
  { kinds }: KindGroup<Kind>,
): ElementDraft<OfKind<ElementEntry, Kind>, OfKind<Element, Kind>>[] {
  const wanted: readonly ElementKind[] = kinds;
  return station.elements.filter(({ element }) => wanted.includes(element.kind)) as never;
}

export interface ResolvedElement<Kind extends ElementKind> {
  ref: ElementRef;
  element: OfKind<Element, Kind>;
}

/** Resolves the names in a file to stations and elements, and reports unknown names. */
export class NameResolver {
  constructor(
    readonly stations: ReadonlyMap<string, StationDraft>,
    readonly problems: ProblemCollector,
    /** Names of entries that validation dropped. References to them are not reported again. */
    readonly droppedNames: ReadonlySet<string>,
  ) {}

  findStation(code: string, path: DataPath): StationDraft | undefined {
    const found = this.stations.get(code);
    if (found || this.droppedNames.has(code)) return found;
    const hint = didYouMean(findLooseMatch(code, this.stations.keys()));
    return void this.problems.error(path, `there is no station ${code}${hint}`);
  }

  /** Resolves a name within the `home` station. */
  findLocal<Kind extends ElementKind>(
    home: StationDraft,
    group: KindGroup<Kind>,
    name: string,
    path: DataPath,
  ): ResolvedElement<Kind> | undefined {
    const found = lookUp(home, group, name);
    if (!found && !this.droppedNames.has(name)) {
      const namesake = home.byName.get(name)?.[0];
      const hint = namesake
        ? `; its "${name}" is a ${namesake.kind}`
        : didYouMean(findLooseMatch(name, home.byName.keys()));
      this.problems.error(path, `station ${home.station.code} has no ${group.noun} "${name}"${hint}`);
    }
    return found;
  }

  /** Resolves NAME or STATION/NAME. A name may itself contain a slash, so the home station is tried first. */
  find<Kind extends ElementKind>(
    home: StationDraft,
    group: KindGroup<Kind>,
    name: string,
    path: DataPath,
  ): ResolvedElement<Kind> | undefined {
    const slash = name.indexOf('/');
    if (slash < 1 || lookUp(home, group, name)) return this.findLocal(home, group, name, path);
    const code = name.slice(0, slash);
    const other = this.stations.get(code);
    if (other) return this.findLocal(other, group, name.slice(slash + 1), path);
    if (!this.droppedNames.has(code))
      this.problems.error(path, `"${name}" names station ${code}, but there is none`);
    return undefined;
  }

  /** The IDs of a list of tracks within the `home` station. */
  findLocalTracks(home: StationDraft, names: readonly string[], path: DataPath): number[] {
    return names.flatMap((name, index) => this.findLocal(home, TRACKS, name, [...path, index])?.ref.id ?? []);
  }

  findAll<Kind extends ElementKind>(
    home: StationDraft,
    group: KindGroup<Kind>,
    names: readonly string[] = [],
    path: DataPath,
  ): ResolvedElement<Kind>[] {
    return names.flatMap((name, index) => this.find(home, group, name, [...path, index]) ?? []);
  }
}

function lookUp<Kind extends ElementKind>(
  station: StationDraft,
  { kinds }: KindGroup<Kind>,
  name: string,
): ResolvedElement<Kind> | undefined {
  const namesakes = station.byName.get(name) ?? [];
  for (const kind of kinds) {
    const element = namesakes.find((namesake): namesake is OfKind<Element, Kind> => namesake.kind === kind);
    if (element) return { ref: { station: station.station.code, id: element.id }, element };
  }
  return undefined;
}
