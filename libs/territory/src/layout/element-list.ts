import type { ElementKind } from '@gwanje/protocol';
import type { ElementEntry, RouteEntry } from '../schema/elements';

/** The kinds that may fill a layout slot of each kind. */
const INTERCHANGEABLE_KINDS: Partial<Record<ElementKind, ElementKind[]>> = {
  track: ['track', 'blockTrack'],
  blockTrack: ['blockTrack', 'track'],
  mainSignal: ['mainSignal', 'stationBlockSignal', 'blockSignal'],
};

export const isRouteEntry = (entry: ElementEntry): entry is RouteEntry =>
  entry.kind === 'route' || entry.kind === 'shuntRoute';

/** The elements that a station with a layout lists itself. */
export class ElementList {
  /** The list has the interlocking's own tracks. The layout may then add no element, as that would shift the IDs. */
  readonly isComplete: boolean;
  /** Whether any route lists its switches. If none does, they are taken from the drawing. */
  readonly statesSwitches: boolean;
  private readonly byName: Map<string, ElementEntry>;

  constructor(readonly entries: readonly ElementEntry[]) {
    this.isComplete = entries.some(({ kind }) => kind === 'track' || kind === 'blockTrack');
    this.statesSwitches = entries.some((entry) => isRouteEntry(entry) && entry.switches);
    this.byName = new Map(entries.map((entry) => [`${entry.kind} ${entry.name}`, entry]));
  }

  find(kind: ElementKind, name: string | undefined): ElementEntry | undefined {
    if (name === undefined) return undefined;
    return (INTERCHANGEABLE_KINDS[kind] ?? [kind])
      .map((each) => this.byName.get(`${each} ${name}`))
      .find(Boolean);
  }
}
