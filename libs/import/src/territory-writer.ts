import type { LinkEntry, TerritoryFile } from '@gwanje/territory';
import { Document, isMap, isPair, isScalar, visit } from 'yaml';

const FIRST_PORT = 7001;
/** Maps under these keys are written on several lines. Any other, such as an element or a call, takes one line. */
const MULTILINE_KEYS = new Set(['stations', 'trains', 'timetable']);

/** Makes a loopback link for each station, so that the file can be simulated and served without editing. */
export function loopbackLinks(
  stations: readonly { code: string }[],
  existing: readonly LinkEntry[] = [],
): LinkEntry[] {
  const ports = existing.flatMap(({ main, standby }) =>
    [main, standby].map((line) => /:(\d+)$/.exec(line ?? '')?.[1]),
  );
  let port = FIRST_PORT;
  return stations.map(({ code }) => {
    while (ports.includes(`${port}`)) port++;
    const name = existing.some((link) => link.name === code) ? `${code}-${port}` : code;
    return { name, profile: 'ldts-eis', stations: [{ code }], main: `tcp://127.0.0.1:${port++}` };
  });
}

function documentOf(contents: object): Document {
  // Also quote what YAML 1.1 would misread, such as NO (false) and 06:30 (a number).
  const document = new Document(contents, { aliasDuplicateObjects: false, compat: 'yaml-1.1' });
  visit(document, {
    Map(_, node, ancestors) {
      const holder = ancestors.findLast(isPair)?.key;
      if (!isScalar(holder) || MULTILINE_KEYS.has(String(holder.value))) return undefined;
      node.flow = true;
      return visit.SKIP;
    },
    Seq(_, node) {
      node.flow = node.items.every(isScalar);
    },
  });
  return document;
}

/** Formats one list entry, without its leading dash. */
export const writeEntry = (list: 'stations' | 'links', entry: object): string =>
  documentOf({ [list]: [entry] })
    .toString({ lineWidth: 0 })
    .replace(/^.*\n/, '')
    .replace(/^.{4}/gm, '')
    .trimEnd();

/** Formats a territory as YAML. `remarks` maps element entries to comments for the ends of their lines. */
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
