import { probablyMeant } from '../likeness';
import type { Path, Problems } from '../problems';
import { type TerritoryFile, territorySchema } from '../schema/territory';
import {
  type Container,
  explain,
  explainKey,
  isContainer,
  type Issue,
  listKnownKeys,
  meantBy,
} from './explain';
import { standIn } from './stand-ins';

const MOST_ROUNDS = 24;
/** What YAML makes a key of in { at: 6,0 }. */
const REST_OF_POINT = /^[-\d.;\s]+$/;

/**
 * Checks a file's shape. Faulty parts are reported and then put right, stood in for or taken out, so that the rest
 * can still be compiled and one run reports every fault.
 */
export class Shape {
  /** The names and codes that were lost with a faulty part. */
  readonly leftOut = new Set<string>();
  private readonly lostKeys = new Set<string>();
  private readonly removals: { list: Path; index: number }[] = [];
  private readonly reported = new Set<string>();

  constructor(
    private readonly data: unknown,
    private readonly typedAt: (path: Path) => string | undefined,
    private readonly problems: Problems,
  ) {}

  check(): TerritoryFile | undefined {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const result = territorySchema.safeParse(this.data, { error: listKnownKeys });
      if (result.success) return result.data;
      const { issues } = result.error;
      // Mending comes first, so that a number where a name belongs is never taken for a fault.
      if (issues.filter((issue) => this.mend(issue)).length > 0) continue;
      // A misspelt key comes next, so that it is not reported as missing too.
      if (issues.filter((issue) => this.settleUnknownKeys(issue)).length > 0) continue;
      for (const issue of issues) {
        const path = issue.path as Path;
        this.report(path, explain(issue, this.valueAt(path), this.valueAt(path.slice(0, -1))));
      }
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

  /** Whether a faulty key of this name was lost from the station or link that a path in the file leads into. */
  hasLost(path: Path, key: string): boolean {
    return this.lostKeys.has([...path.slice(0, 2), key].join('/'));
  }

  private valueAt(path: Path): unknown {
    return path.reduce<unknown>((value, key) => (isContainer(value) ? value[key] : undefined), this.data);
  }

  /** Reads a number as the name it was typed as, digits in quotes as a number, and a key with nothing after it as absent. */
  private mend(issue: Issue): boolean {
    const path = issue.path as Path;
    const [parent, key, value] = [this.valueAt(path.slice(0, -1)), path.at(-1), this.valueAt(path)];
    if (!isContainer(parent) || key === undefined) return false;
    const wants = (type: string): boolean =>
      [issue, ...(issue.code === 'invalid_union' ? issue.errors.flat() : [])].some(
        (each) => each.code === 'invalid_type' && each.expected === type,
      );
    // A switch with no position is a fault, and not a switch to leave out.
    if (value === null && typeof key === 'string' && path.at(-2) !== 'switches') return delete parent[key];
    if (wants('string') && (typeof value === 'number' || typeof value === 'boolean')) {
      parent[key] = this.typedAt(this.original(path)) ?? String(value);
    } else if (
      (wants('number') || key === 'format') &&
      typeof value === 'string' &&
      /^(-?\d{1,15}(\.\d+)?|0x[\da-f]{1,8})$/i.test(value)
    ) {
      parent[key] = Number(value);
    } else return false;
    return true;
  }

  private settleUnknownKeys(issue: Issue): boolean {
    const entry = this.valueAt(issue.path as Path);
    if (issue.code !== 'unrecognized_keys' || !isContainer(entry)) return false;
    const known = issue.message.split(' ');
    for (const key of issue.keys.filter((each) => Object.hasOwn(entry, each))) {
      const path = [...(issue.path as Path), key];
      const meant = probablyMeant(key, known);
      const ofPoint =
        entry[key] === null &&
        REST_OF_POINT.test(key) &&
        ['at', 'path', 'buffer'].some((each) => each in entry);
      this.report(
        ofPoint ? [...path.slice(0, -1), 'path' in entry ? 'path' : 'at'] : path,
        ofPoint ? 'points need quotes around them, as in "6,0"' : explainKey(key, known, meant),
      );
      if (meant !== undefined && !(meant in entry)) {
        const value = entry[key];
        entry[meant] = typeof value === 'number' ? (this.typedAt(this.original(path)) ?? value) : value;
      }
      delete entry[key];
    }
    return true;
  }

  private report(path: Path, message: string): void {
    // A key that was taken out is missed in the next round, which is no new fault.
    const key = JSON.stringify(this.original(path));
    if (!this.reported.has(key)) this.problems.error(this.original(path), message);
    this.reported.add(key);
  }

  /** Replaces or takes out each faulty key or, where nothing can stand in for one, the entry around it. False if that is the file. */
  private takeOut(issues: Issue[]): boolean {
    const entries = new Map<string, Path>();
    for (const issue of new Map(issues.map((each) => [JSON.stringify(each.path), each])).values()) {
      const path = issue.path as Path;
      const [parent, key, value] = [this.valueAt(path.slice(0, -1)), path.at(-1), this.valueAt(path)];
      if (isContainer(parent) && key !== undefined) {
        const meant = meantBy(issue, value);
        if (meant === undefined) this.noteLoss(path, { [key]: value });
        const other = meant ?? (typeof key === 'string' ? standIn(path, parent) : undefined);
        if (other !== undefined) parent[key] = other;
        else if (typeof key === 'string') delete parent[key];
        if (other !== undefined || (typeof key === 'string' && value !== undefined)) continue;
      }
      const entry = path.slice(0, path.findLastIndex((step) => typeof step === 'number') + 1);
      if (entry.length === 0) return false;
      entries.set(JSON.stringify(entry), entry);
    }
    // Inner and later entries go first, so that the paths of the others still hold.
    const inOrder = [...entries.values()].sort(
      (a, b) => b.length - a.length || Number(b.at(-1)) - Number(a.at(-1)),
    );
    for (const entry of inOrder) {
      const removal = { list: entry.slice(0, -1), index: Number(entry.at(-1)) };
      const [removed] = (this.valueAt(removal.list) as unknown[]).splice(removal.index, 1);
      const listName = String(removal.list.at(-1));
      this.noteLoss(entry, { [listName]: true, ...(isContainer(removed) ? removed : { name: removed }) });
      this.removals.push(removal);
    }
    return true;
  }

  private noteLoss(path: Path, lost: Container): void {
    const scope = this.original(path).slice(0, 2);
    for (const key of Object.keys(lost)) this.lostKeys.add([...scope, key].join('/'));
    for (const entry of [lost, ...(Array.isArray(lost.stations) ? lost.stations.filter(isContainer) : [])]) {
      for (const name of [entry.name, entry.code, entry.number]) {
        if (typeof name === 'string' || typeof name === 'number') this.leftOut.add(String(name));
      }
    }
  }
}
