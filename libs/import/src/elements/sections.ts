import { least, remembering } from '../groups';
import { readSheets, type Row, type Sheet } from '../tables/table';
import { columnsIn, type Header, headerOf, isHeading } from './columns';

/** The rows under one header. A sheet may have several, one below the other. */
export interface Section {
  sheet?: string;
  header: Header;
  headerRow: number;
  rows: Row[];
  /** Where it has no column for the station: the one that its title or its sheet is named for. */
  namedFor?: string;
}

/** The sheets of a file that are not empty, each with its sections. */
export function readSections(bytes: Uint8Array): (Sheet & { sections: Section[] })[] {
  return readSheets(bytes, (rows) => sectionsOf({ rows }).length > 0)
    .filter(({ rows }) => rows.length > 0)
    .map((sheet) => ({ ...sheet, sections: sectionsOf(sheet) }));
}

const textsOf = ({ cells }: Row): string[] => cells.filter(Boolean);

function sectionsOf({ name: sheet, rows }: Sheet): Section[] {
  const sections: Section[] = [];
  const mayHead = remembering(isHeading);
  let body: Row[] = [];
  for (let index = 0; index < rows.length; index++) {
    const [row, below] = [rows[index], rows[index + 1]];
    if (!row) continue;
    const headed = row.cells.filter(mayHead).length >= 2;
    const double = headed && below && twoRows(row, below);
    const header = double ? headerOf(double) : headed && headerOf(row.cells);
    if (!header) {
      body.push(row);
      continue;
    }
    if (double) index++;
    const before = sections.at(-1);
    const titles = body.splice(before ? body.findLastIndex((each) => textsOf(each).length > 1) + 1 : 0);
    const titled = titles.map(stationInTitle).findLast(Boolean);
    // A list made for print repeats its header on each page.
    if (before && !titled && JSON.stringify(before.header) === JSON.stringify(header)) {
      body.push(...titles);
      continue;
    }
    const hasColumn = (header.columns.station ?? header.columns.stationCode) !== undefined;
    const namedFor = hasColumn ? undefined : (titled ?? before?.namedFor ?? stationInSheetName(sheet));
    sections.push({ sheet, header, headerRow: row.number, rows: (body = []), namedFor });
  }
  return sections;
}

/** The headings of a header that takes two rows, with groups such as 쇄정 above their parts. */
function twoRows({ cells: upper }: Row, { cells: lower }: Row): string[] | undefined {
  const headings = lower.filter(isHeading).length;
  const own = lower.filter((cell, column) => cell !== '' && cell !== upper[column]);
  const hasGaps = upper.some((cell, column) => cell !== '' && [cell, ''].includes(lower[column] ?? ''));
  const { kind = -1 } = columnsIn(upper, 'list');
  if (headings < 2 || !hasGaps || own.includes(lower[kind] ?? '') || own.some((cell) => /^\d/.test(cell)))
    return undefined;
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) => {
    const [group = '', part = ''] = [upper.slice(0, column + 1).findLast(Boolean), lower[column]];
    // The signals that a route locks are not the one at its entrance.
    if (/쇄정|lock/i.test(group) && columnsIn([part], 'table').signal === 0) return '';
    return isHeading(part) ? part : (upper[column] ?? '');
  });
}

function stationInTitle(row: Row): string | undefined {
  const text = textsOf(row).join(' ');
  return (/(?:역명 ?:?|(?:^| )역 ?:|station ?:) ?([^\s:]+)/i.exec(text) ??
    /([가-힣\w]{2,})역(?: |$)/.exec(text))?.[1];
}

const SHEET_WORDS =
  /연동\s*도표|엘리먼트|목록|설비|진로|배선|시트\s*\d*|sheet\s*\d*|\b(interlocking|tables?|elements?|lists?|routes?|layout|data)\b/gi;

const stationInSheetName = (name = ''): string | undefined =>
  name.replace(SHEET_WORDS, '').replace(/^[\s_()-]+|[\s_()-]+$/g, '') || undefined;

export function whyNoHeader(sheets: readonly Sheet[]): string {
  const needed = { station: '역', kind: '종류', name: '명칭' };
  const lacking = (cells: string[]): string[] => {
    const { stationCode, ...columns } = columnsIn(
      cells.flatMap((cell) => cell.split(/[;|\t]/)),
      'list',
    );
    const found: object = stationCode === undefined ? columns : { ...columns, station: stationCode };
    return Object.entries(needed).flatMap(([column, korean]) =>
      column in found ? [] : `"${column}" (${korean})`,
    );
  };
  const nearest = least(
    sheets.flatMap(({ rows }) => rows.slice(0, 50)),
    ({ cells }) => lacking(cells).length,
  );
  if (!nearest) return 'the file is empty';
  const missing = lacking(nearest.cells);
  return missing.length === 1 || missing.length === 2
    ? `the header in row ${nearest.number} has no column ${missing.join(' or ')}`
    : 'no row is a header with the columns station, kind and name (역, 종류, 명칭)';
}
