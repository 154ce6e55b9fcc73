import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import type { DataPath, TerritoryProblem } from './problems';

const MAX_ALIASES = 10_000;

/** A duplicate key is an error, but still gives data. */
type ParseResult = { data: unknown; problems: TerritoryProblem[] } | { problems: TerritoryProblem[] };

/** Parses a file, and maps paths in its data back to lines and columns. */
export class SourceDocument {
  private readonly lines = new LineCounter();
  private parsed?: Document.Parsed;

  constructor(private readonly text: string) {}

  parse(): ParseResult {
    try {
      // Much faster than the YAML parser, which a JSON file then needs only to locate a problem.
      return { data: JSON.parse(this.text), problems: [] };
    } catch {
      return this.parseYaml();
    }
  }

  /** A scalar exactly as typed: YAML would make the number 21 of the name 021. */
  typedAt(path: DataPath): string | undefined {
    const { node, exact } = this.find(path);
    return exact && isScalar(node) ? node.source : undefined;
  }

  /** The line and column of a path, or of its nearest existing parent. */
  locate(path: DataPath): Pick<TerritoryProblem, 'line' | 'column'> {
    return this.positionOf(this.find(path).offset);
  }

  private parseYaml(): ParseResult {
    const errorAt = (message: string, offset: number): TerritoryProblem => ({
      severity: 'error',
      message,
      path: [],
      ...this.positionOf(offset),
    });
    const { errors } = this.document;
    const tabs = errors.filter(({ code }) => code === 'TAB_AS_INDENT');
    if (tabs.length > 0)
      return {
        problems: tabs.map(({ pos }) => errorAt('not valid YAML: indent with spaces, not tabs', pos[0])),
      };
    const all = errors.map(({ code, message, pos: [start] }) =>
      code === 'DUPLICATE_KEY'
        ? errorAt(
            `the key ${/^[^:\n]*/.exec(this.text.slice(start, start + 80))?.[0]} stands here a second time`,
            start,
          )
        : errorAt(`not valid YAML or JSON: ${message}`, start),
    );
    // One mistake causes several parser errors, and the first on each line is the clearest.
    const problems = [...new Map(all.toReversed().map((each) => [each.line, each])).values()].sort(
      (a, b) => (a.line ?? 0) - (b.line ?? 0),
    );
    if (errors.some(({ code }) => code !== 'DUPLICATE_KEY')) return { problems };
    try {
      return { data: this.document.toJS({ maxAliasCount: MAX_ALIASES }), problems };
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      return { problems: [errorAt(`not valid YAML: ${cause}`, 0)] };
    }
  }

  private get document(): Document.Parsed {
    const options = { lineCounter: this.lines, prettyErrors: false, stringKeys: true, merge: true };
    return (this.parsed ??= parseDocument(this.text, options));
  }

  private find(path: DataPath): { node: unknown; offset: number; exact: boolean } {
    let node: unknown = this.document.contents;
    let offset = this.document.contents?.range[0] ?? 0;
    for (const key of path) {
      if (isAlias(node)) node = node.resolve(this.document);
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && item.key.value === key)
        : undefined;
      const marker = isSeq(node) ? node.items[Number(key)] : pair?.key;
      if (!isNode(marker)) return { node, offset, exact: false };
      offset = marker.range?.[0] ?? offset;
      node = pair ? pair.value : marker;
    }
    return { node, offset, exact: true };
  }

  private positionOf(offset: number): Pick<TerritoryProblem, 'line' | 'column'> {
    const { line, col } = this.lines.linePos(offset);
    return { line: Math.max(line, 1), column: col };
  }
}
