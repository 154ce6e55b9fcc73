import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import type { Path, Problem } from './problems';

const MOST_ALIASES = 10_000;

/** A key that stands twice is a problem, but leaves the data readable. */
type Reading = { data: unknown; problems: Problem[] } | { problems: Problem[] };

/** A file's text as data, with the way back from a path in the data to its place in the text. */
export class Source {
  private readonly lines = new LineCounter();
  private parsed?: Document.Parsed;

  constructor(private readonly text: string) {}

  read(): Reading {
    try {
      // Far quicker than the YAML parser, which JSON then needs only to locate a problem.
      return { data: JSON.parse(this.text), problems: [] };
    } catch {
      return this.readYaml();
    }
  }

  /** A scalar exactly as typed: YAML would make the number 21 of the name 021. */
  typedAt(path: Path): string | undefined {
    const { node, exact } = this.find(path);
    return exact && isScalar(node) ? node.source : undefined;
  }

  /** The place of a path, or of its nearest parent that exists. */
  locate(path: Path): Pick<Problem, 'line' | 'column'> {
    return this.placeOf(this.find(path).offset);
  }

  private readYaml(): Reading {
    const fault = (message: string, offset: number): Problem => ({
      severity: 'error',
      message,
      path: [],
      ...this.placeOf(offset),
    });
    const { errors } = this.document;
    const tabs = errors.filter(({ code }) => code === 'TAB_AS_INDENT');
    if (tabs.length > 0)
      return {
        problems: tabs.map(({ pos }) => fault('not valid YAML: indent with spaces, not tabs', pos[0])),
      };
    const all = errors.map(({ code, message, pos: [start] }) =>
      code === 'DUPLICATE_KEY'
        ? fault(
            `the key ${/^[^:\n]*/.exec(this.text.slice(start, start + 80))?.[0]} stands here a second time`,
            start,
          )
        : fault(`not valid YAML or JSON: ${message}`, start),
    );
    // One slip upsets the parser in several ways, and the first on a line says it best.
    const problems = [...new Map(all.toReversed().map((each) => [each.line, each])).values()].sort(
      (a, b) => (a.line ?? 0) - (b.line ?? 0),
    );
    if (errors.some(({ code }) => code !== 'DUPLICATE_KEY')) return { problems };
    try {
      return { data: this.document.toJS({ maxAliasCount: MOST_ALIASES }), problems };
    } catch (error) {
      return {
        problems: [fault(`not valid YAML: ${error instanceof Error ? error.message : String(error)}`, 0)],
      };
    }
  }

  private get document(): Document.Parsed {
    const options = { lineCounter: this.lines, prettyErrors: false, stringKeys: true, merge: true };
    return (this.parsed ??= parseDocument(this.text, options));
  }

  private find(path: Path): { node: unknown; offset: number; exact: boolean } {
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

  private placeOf(offset: number): Pick<Problem, 'line' | 'column'> {
    const { line, col } = this.lines.linePos(offset);
    return { line: Math.max(line, 1), column: col };
  }
}
