import type { ElementKind } from '@gwanje/protocol';
import type { ElementEntry } from '@gwanje/territory';
import { render, type TextArgs, type TextKey } from '@gwanje/texts';
import type { RowLocation, RowProblem } from './records';

/** The problems found so far, and the row that each entry came from. */
export interface ImportLog {
  locations: Map<object, RowLocation>;
  problems: RowProblem[];
}

export class StationElements {
  readonly elements: ElementEntry[] = [];
  private readonly byName = new Map<string, ElementEntry>();

  constructor(
    readonly code: string,
    readonly log: ImportLog,
  ) {}

  add(element: ElementEntry, location?: RowLocation): ElementEntry {
    this.elements.push(element);
    this.byName.set(`${element.kind} ${element.name}`, element);
    if (location) this.log.locations.set(element, location);
    return element;
  }

  find(name: string, ...kinds: ElementKind[]): ElementEntry | undefined {
    return kinds.map((kind) => this.byName.get(`${kind} ${name}`)).find(Boolean);
  }

  report<Key extends TextKey>(
    location: RowLocation | undefined,
    severity: RowProblem['severity'],
    key: Key,
    ...[params]: TextArgs<Key>
  ): void {
    const { en: message, ko } = render(key, params);
    this.log.problems.push({ ...location, severity, message, ko });
  }
}
