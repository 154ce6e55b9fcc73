import type { ElementKind } from '@gwanje/protocol';
import type { ElementEntry, RouteEntry } from '../schema/elements';

/** Kinds that can stand in each other's place in a layout. */
const ALIKE: Partial<Record<ElementKind, ElementKind[]>> = {
  track: ['track', 'blockTrack'],
  blockTrack: ['blockTrack', 'track'],
  mainSignal: ['mainSignal', 'stationBlockSignal', 'blockSignal'],
};

export const isRouteEntry = (entry: ElementEntry): entry is RouteEntry =>
  entry.kind === 'route' || entry.kind === 'shuntRoute';

/** The elements that a station with a layout lists itself. */
export class ElementList {
  /** It has its interlocking's own tracks, so the layout only draws them: any addition would move their IDs. */
  readonly isWhole: boolean;
  /** A table that gives only its routes' tracks leaves their switches to the drawing. */
  readonly statesSwitches: boolean;
  private readonly byName: Map<string, ElementEntry>;

  constructor(readonly entries: readonly ElementEntry[]) {
    this.isWhole = entries.some(({ kind }) => kind === 'track' || kind === 'blockTrack');
    this.statesSwitches = entries.some((entry) => isRouteEntry(entry) && entry.switches);
    this.byName = new Map(entries.map((entry) => [`${entry.kind} ${entry.name}`, entry]));
  }

  find(kind: ElementKind, name: string | undefined): ElementEntry | undefined {
    if (name === undefined) return undefined;
    return (ALIKE[kind] ?? [kind]).map((each) => this.byName.get(`${each} ${name}`)).find(Boolean);
  }
}
