import { findClosestWord } from '../suggestions';
import type { DataPath, ProblemCollector } from '../problems';
import { type TerritoryFile, territorySchema } from '../schema/territory';
import {
  type DataContainer,
  describeIssue,
  describeUnknownKey,
  isContainer,
  type SchemaIssue,
  listKnownKeys,
  suggestValue,
} from './messages';
import { placeholderFor } from './placeholders';

const MAX_ROUNDS = 24;
/** YAML reads an unquoted { at: 6,0 } as two keys. This matches the second. */
const REST_OF_POINT = /^[-\d.;\s]+$/;

/**
 * Validates a file against the schema. Invalid parts are reported and then corrected, replaced or dropped, so that the
 * rest can still be compiled and one run reports every error.
 */
export class Validator {
  /** The names and codes of dropped entries. */
  readonly droppedNames = new Set<string>();
  private readonly droppedKeys = new Set<string>();
  private readonly removals: { list: DataPath; index: number }[] = [];
  private readonly reported = new Set<string>();

  constructor(
    private readonly data: unknown,
    private readonly typedAt: (path: DataPath) => string | undefined,
    private readonly problems: ProblemCollector,
  ) {}

  validate(): TerritoryFile | undefined {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const result = territorySchema.safeParse(this.data, { error: listKnownKeys });
      if (result.success) return result.data;
      const { issues } = result.error;
      // Coercion comes first, so that a number in place of a name is not reported as an error.
      if (issues.filter((issue) => this.coerce(issue)).length > 0) continue;
      // Misspelt keys come next, so that they are not also reported as missing.
      if (issues.filter((issue) => this.handleUnknownKeys(issue)).length > 0) continue;
      for (const issue of issues) {
        const path = issue.path as DataPath;
        this.report(path, describeIssue(issue, this.valueAt(path), this.valueAt(path.slice(0, -1))));
      }
      if (!this.dropInvalid(issues)) break;
    }
    return undefined;
  }

  /** Maps a path in the data, from which entries may have been dropped, to the path in the file. */
  originalPath(path: DataPath): DataPath {
    const restored = [...path];
    for (const { list, index } of this.removals.toReversed()) {
      const position = restored[list.length];
      const inList = list.every((key, depth) => restored[depth] === key);
      if (inList && typeof position === 'number' && position >= index) restored[list.length] = position + 1;
    }
    return restored;
  }

  /** Whether this key was dropped from the station or link that contains `path`. */
  wasDropped(path: DataPath, key: string): boolean {
    return this.droppedKeys.has([...path.slice(0, 2), key].join('/'));
  }

  private valueAt(path: DataPath): unknown {
    return path.reduce<unknown>((value, key) => (isContainer(value) ? value[key] : undefined), this.data);
  }

  /** Turns a number into the name as typed and quoted digits into a number, and removes a key with no value. */
  private coerce(issue: SchemaIssue): boolean {
    const path = issue.path as DataPath;
    const [parent, key, value] = [this.valueAt(path.slice(0, -1)), path.at(-1), this.valueAt(path)];
    if (!isContainer(parent) || key === undefined) return false;
    const wants = (type: string): boolean =>
      [issue, ...(issue.code === 'invalid_union' ? issue.errors.flat() : [])].some(
        (each) => each.code === 'invalid_type' && each.expected === type,
      );
    // A switch with no position is an error, so its key is kept.
    if (value === null && typeof key === 'string' && path.at(-2) !== 'switches') return delete parent[key];
    if (wants('string') && (typeof value === 'number' || typeof value === 'boolean')) {
      parent[key] = this.typedAt(this.originalPath(path)) ?? String(value);
    } else if (
      (wants('number') || key === 'format') &&
      typeof value === 'string' &&
      /^(-?\d{1,15}(\.\d+)?|0x[\da-f]{1,8})$/i.test(value)
    ) {
      parent[key] = Number(value);
    } else return false;
    return true;
  }

  private handleUnknownKeys(issue: SchemaIssue): boolean {
    const entry = this.valueAt(issue.path as DataPath);
    if (issue.code !== 'unrecognized_keys' || !isContainer(entry)) return false;
    const known = issue.message.split(' ');
    for (const key of issue.keys.filter((each) => Object.hasOwn(entry, each))) {
      const path = [...(issue.path as DataPath), key];
      const suggestion = findClosestWord(key, known);
      const ofPoint =
        entry[key] === null &&
        REST_OF_POINT.test(key) &&
        ['at', 'path', 'buffer'].some((each) => each in entry);
      this.report(
        ofPoint ? [...path.slice(0, -1), 'path' in entry ? 'path' : 'at'] : path,
        ofPoint ? 'points need quotes around them, as in "6,0"' : describeUnknownKey(key, known, suggestion),
      );
      if (suggestion !== undefined && !(suggestion in entry)) {
        const value = entry[key];
        entry[suggestion] =
          typeof value === 'number' ? (this.typedAt(this.originalPath(path)) ?? value) : value;
      }
      delete entry[key];
    }
    return true;
  }

  private report(path: DataPath, message: string): void {
    // A dropped key is reported as missing in the next round, which is not a new error.
    const key = JSON.stringify(this.originalPath(path));
    if (!this.reported.has(key)) this.problems.error(this.originalPath(path), message);
    this.reported.add(key);
  }

  /** Replaces or drops each invalid key, or else its entry. Returns false if that entry is the whole file. */
  private dropInvalid(issues: SchemaIssue[]): boolean {
    const entries = new Map<string, DataPath>();
    for (const issue of new Map(issues.map((each) => [JSON.stringify(each.path), each])).values()) {
      const path = issue.path as DataPath;
      const [parent, key, value] = [this.valueAt(path.slice(0, -1)), path.at(-1), this.valueAt(path)];
      if (isContainer(parent) && key !== undefined) {
        const suggestion = suggestValue(issue, value);
        if (suggestion === undefined) this.recordDropped(path, { [key]: value });
        const other = suggestion ?? (typeof key === 'string' ? placeholderFor(path, parent) : undefined);
        if (other !== undefined) parent[key] = other;
        else if (typeof key === 'string') delete parent[key];
        if (other !== undefined || (typeof key === 'string' && value !== undefined)) continue;
      }
      const entry = path.slice(0, path.findLastIndex((step) => typeof step === 'number') + 1);
      if (entry.length === 0) return false;
      entries.set(JSON.stringify(entry), entry);
    }
    // Drop inner and later entries first, so that the paths of the others stay valid.
    const inOrder = [...entries.values()].sort(
      (a, b) => b.length - a.length || Number(b.at(-1)) - Number(a.at(-1)),
    );
    for (const entry of inOrder) {
      const removal = { list: entry.slice(0, -1), index: Number(entry.at(-1)) };
      const [removed] = (this.valueAt(removal.list) as unknown[]).splice(removal.index, 1);
      const listName = String(removal.list.at(-1));
      const fields = isContainer(removed) ? removed : { name: removed };
      this.recordDropped(entry, { [listName]: true, ...fields });
      this.removals.push(removal);
    }
    return true;
  }

  private recordDropped(path: DataPath, dropped: DataContainer): void {
    const scope = this.originalPath(path).slice(0, 2);
    for (const key of Object.keys(dropped)) this.droppedKeys.add([...scope, key].join('/'));
    const stations = Array.isArray(dropped.stations) ? dropped.stations.filter(isContainer) : [];
    for (const entry of [dropped, ...stations]) {
      for (const name of [entry.name, entry.code, entry.number]) {
        if (typeof name === 'string' || typeof name === 'number') this.droppedNames.add(String(name));
      }
    }
  }
}
