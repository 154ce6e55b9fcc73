import { ELEMENT_KINDS } from '@gwanje/protocol';
import type { z } from 'zod';
import type { Path, Problems } from './problems';
import { type TerritoryFile, territorySchema } from './schema/territory';

type Issue = z.core.$ZodIssue;
type Container = Record<string | number, unknown>;

const MOST_ROUNDS = 12;
const NOUNS: Record<string, string> = {
  string: 'text',
  array: 'a list',
  object: 'a map of keys and values',
  record: 'a map of keys and values',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
};

/**
 * Checks a file's shape. Faulty parts are reported and then taken out, so that the rest can still be
 * compiled and one run reports every fault.
 */
export class Shape {
  /** The names and codes within entries that were taken out. */
  readonly leftOut = new Set<string>();
  private readonly removals: { list: Path; index: number }[] = [];
  private readonly reported = new Set<string>();

  constructor(
    private readonly data: unknown,
    private readonly typedAt: (path: Path) => string | undefined,
    private readonly problems: Problems,
  ) {}

  check(): TerritoryFile | undefined {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const result = territorySchema.safeParse(this.data);
      if (result.success) return result.data;
      const { issues } = result.error;
      // Mending comes first, so that a number where a name belongs is never taken for a fault.
      if (issues.filter((issue) => this.mend(issue)).length > 0) continue;
      for (const issue of issues) this.report(issue);
      if (!this.takeOut(issues)) break;
    }
    return undefined;
  }

  /** The path in the file of what is now at a path in the data. */
  original(path: Path): Path {
    const restored = [...path];
    for (const { list, index } of this.removals.toReversed()) {
      const place = restored[list.length];
      const inList = list.every((key, depth) => restored[depth] === key);
      if (inList && typeof place === 'number' && place >= index) restored[list.length] = place + 1;
    }
    return restored;
  }

  private valueAt(path: Path): unknown {
    return path.reduce<unknown>((value, key) => (isContainer(value) ? value[key] : undefined), this.data);
  }

  /** Reads a number as the name it was typed as, and a key with nothing after it as absent. */
  private mend(issue: Issue): boolean {
    const path = issue.path as Path;
    const [parent, key, value] = [this.valueAt(path.slice(0, -1)), path.at(-1), this.valueAt(path)];
    if (!isContainer(parent) || key === undefined) return false;
    if (value === null && typeof key === 'string') return delete parent[key];
    const wantsText = [issue, ...(issue.code === 'invalid_union' ? issue.errors.flat() : [])].some(
      (each) => each.code === 'invalid_type' && each.expected === 'string',
    );
    if (!wantsText || (typeof value !== 'number' && typeof value !== 'boolean')) return false;
    parent[key] = this.typedAt(this.original(path)) ?? String(value);
    return true;
  }

  private report(issue: Issue): void {
    const path = issue.path as Path;
    const faults: [Path, string][] =
      issue.code === 'unrecognized_keys'
        ? issue.keys.map((key) => [[...path, key], `"${key}" is not a key that can stand here`])
        : [[path, explain(issue, this.valueAt(path))]];
    for (const [at, message] of faults) {
      // A key that was taken out is missed in the next round, which is no new fault.
      const key = JSON.stringify(this.original(at));
      if (!this.reported.has(key)) this.problems.error(this.original(at), message);
      this.reported.add(key);
    }
  }

  /** Takes out a faulty key or, where a key is missing, the list entry around it. False if nothing could be. */
  private takeOut(issues: Issue[]): boolean {
    const entries = new Map<string, Path>();
    for (const issue of issues) {
      const path = issue.path as Path;
      const [parent, key, value] = [this.valueAt(path.slice(0, -1)), path.at(-1), this.valueAt(path)];
      if (issue.code === 'unrecognized_keys' && isContainer(value)) {
        for (const unknown of issue.keys) delete value[unknown];
      } else if (typeof key === 'string' && value !== undefined && isContainer(parent)) {
        delete parent[key];
      } else {
        const entry = path.slice(0, path.findLastIndex((step) => typeof step === 'number') + 1);
        if (entry.length === 0) return false;
        entries.set(JSON.stringify(entry), entry);
      }
    }
    // Inner and later entries go first, so that the paths of the others still hold.
    const inOrder = [...entries.values()].sort(
      (a, b) => b.length - a.length || Number(b.at(-1)) - Number(a.at(-1)),
    );
    for (const entry of inOrder) {
      const removal = { list: entry.slice(0, -1), index: Number(entry.at(-1)) };
      this.noteNames((this.valueAt(removal.list) as unknown[]).splice(removal.index, 1));
      this.removals.push(removal);
    }
    return true;
  }

  private noteNames(entries: unknown): void {
    for (const entry of Array.isArray(entries) ? entries.filter(isContainer) : []) {
      for (const name of [entry.name, entry.code, entry.number]) {
        if (typeof name === 'string' || typeof name === 'number') this.leftOut.add(String(name));
      }
      this.noteNames(entry.stations);
    }
  }
}

const isContainer = (value: unknown): value is Container => typeof value === 'object' && value !== null;

function explain(issue: Issue, value: unknown): string {
  const key = issue.path.findLast((step) => typeof step === 'string');
  const subject =
    key === undefined
      ? 'the file'
      : typeof issue.path.at(-1) === 'number'
        ? `an entry of "${key}"`
        : `"${key}"`;
  if (value === undefined && key !== undefined) return `${subject} is missing`;
  const found =
    isContainer(value) || value === undefined ? '' : `, not ${JSON.stringify(value).slice(0, 80)}`;
  if (issue.message.startsWith('must ')) return `${subject} ${issue.message}`;
  switch (issue.code) {
    case 'invalid_type':
      return `${subject} must be ${NOUNS[issue.expected] ?? issue.expected}${found}`;
    case 'invalid_value':
      return `${subject} must be one of ${issue.values.join(', ')}${found}`;
    case 'too_big':
      return `${subject} must be at most ${issue.maximum}${issue.origin === 'string' ? ' characters' : found}`;
    case 'too_small':
      return `${subject} must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}${found}`;
    default:
      return key === 'kind'
        ? `${subject} must be one of ${ELEMENT_KINDS.join(', ')}${found}`
        : `${subject}: ${issue.message}`;
  }
}
