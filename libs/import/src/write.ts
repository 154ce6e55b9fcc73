import type { LinkEntry, TerritoryFile } from '@gwanje/territory';
import { Document, isMap, isPair, isScalar, visit } from 'yaml';

const FIRST_PORT = 7001;
/** Maps under these keys take several lines; any other map, such as an element or a call, takes one. */
const SPREAD = new Set(['stations', 'trains', 'timetable']);

/** A link for each station on this machine, so that the file can be simulated and served as it is. */
export function loopbackLinks(
  stations: readonly { code: string }[],
  beside: readonly LinkEntry[] = [],
): LinkEntry[] {
  const ports = beside.flatMap(({ main, standby }) =>
    [main, standby].map((line) => /:(\d+)$/.exec(line ?? '')?.[1]),
  );
  let port = FIRST_PORT;
  return stations.map(({ code }) => {
    while (ports.includes(`${port}`)) port++;
    const name = beside.some((link) => link.name === code) ? `${code}-${port}` : code;
    return { name, profile: 'ldts-eis', stations: [{ code }], main: `tcp://127.0.0.1:${port++}` };
  });
}

function documentOf(contents: object): Document {
  // Quoted as YAML 1.1 needs too, where NO is false and 06:30 is a number.
  const document = new Document(contents, { aliasDuplicateObjects: false, compat: 'yaml-1.1' });
  visit(document, {
    Map(_, node, ancestors) {
      const holder = ancestors.findLast(isPair)?.key;
      if (!isScalar(holder) || SPREAD.has(String(holder.value))) return undefined;
      node.flow = true;
      return visit.SKIP;
    },
    Seq(_, node) {
      node.flow = node.items.every(isScalar);
    },
  });
  return document;
}

/** One entry of a territory's list, as it would stand after its dash. */
export const writeEntry = (list: 'stations' | 'links', entry: object): string =>
  documentOf({ [list]: [entry] })
    .toString({ lineWidth: 0 })
    .replace(/^.*\n/, '')
    .replace(/^.{4}/gm, '')
    .trimEnd();

/** A territory as a person would write it. `remarks` end the lines of the entries that they are kept under. */
export function writeTerritory(
  file: TerritoryFile,
  heading: string,
  remarks: ReadonlyMap<object, string> = new Map(),
): string {
  const document = documentOf(file);
  document.commentBefore = heading.replace(/^/gm, ' ');
  for (const [station, { elements }] of file.stations.entries()) {
    for (const [index, element] of elements.entries()) {
      const node = document.getIn(['stations', station, 'elements', index]);
      if (isMap(node) && remarks.has(element)) node.comment = ` ${remarks.get(element)}`;
    }
  }
  return document.toString({ lineWidth: 0 });
}
