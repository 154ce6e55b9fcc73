import type { ElementKind } from '@gwanje/protocol';
import type { ElementEntry } from '@gwanje/territory';
import type { Place, RowProblem } from './records';

/** What the import has to say, and the row that each entry came from. */
export interface Notes {
  places: Map<object, Place>;
  problems: RowProblem[];
}

/** One station's elements, as they are gathered. */
export class Roster {
  readonly elements: ElementEntry[] = [];
  private readonly byName = new Map<string, ElementEntry>();

  constructor(
    readonly code: string,
    readonly notes: Notes,
  ) {}

  add(element: ElementEntry, place?: Place): ElementEntry {
    this.elements.push(element);
    this.byName.set(`${element.kind} ${element.name}`, element);
    if (place) this.notes.places.set(element, place);
    return element;
  }

  find(name: string, ...kinds: ElementKind[]): ElementEntry | undefined {
    return kinds.map((kind) => this.byName.get(`${kind} ${name}`)).find(Boolean);
  }

  report(place: Place | undefined, severity: RowProblem['severity'], message: string, ko: string): void {
    this.notes.problems.push({ ...place, severity, message, ko });
  }
}
