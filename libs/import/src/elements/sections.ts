import { minBy } from '@gwanje/territory';
import { memoize } from '../collections';
import { readSheets, type SheetRow, type Sheet } from '../tables/table';
import { findColumns, type SectionHeader, parseHeader, isHeading } from './columns';

/** The rows under one header. A sheet may have several sections, one below another. */
export interface SheetSection {
  sheet?: string;
  header: SectionHeader;
  headerRow: number;
  rows: SheetRow[];
  /** The station named by the title or the sheet's name, when there is no station column. */
  impliedStation?: string;
}

/** A file's non-empty sheets, each with its sections. */
export function readSections(bytes: Uint8Array): (Sheet & { sections: SheetSection[] })[] {
  return readSheets(bytes, (rows) => sectionsOf({ rows }).length > 0)
    .filter(({ rows }) => rows.length > 0)
    .map((sheet) => ({ ...sheet, sections: sectionsOf(sheet) }));
}

const textsOf = ({ cells }: SheetRow): string[] => cells.filter(Boolean);

function sectionsOf({ name: sheet, rows }: Sheet): SheetSection[] {
  const sections: SheetSection[] = [];
  const looksLikeHeading = memoize(isHeading);
  let body: SheetRow[] = [];
  for (let index = 0; index < rows.length; index++) {
    const [row, below] = [rows[index], rows[index + 1]];
    if (!row) continue;
    const headed = row.cells.filter(looksLikeHeading).length >= 2;
    const double = headed && below && mergeHeaderRows(row, below);
    const header = double ? parseHeader(double) : headed && parseHeader(row.cells);
    if (!header) {
      body.push(row);
      continue;
    }
    if (double) index++;
    const before = sections.at(-1);
    const titles = body.splice(before ? body.findLastIndex((each) => textsOf(each).length > 1) + 1 : 0);
    const titled = titles.map(stationInTitle).findLast(Boolean);
    // A sheet made for printing repeats its header on each page.
    if (before && !titled && JSON.stringify(before.header) === JSON.stringify(header)) {
      body.push(...titles);
      continue;
    }
    const hasColumn = (header.columns.station ?? header.columns.stationCode) !== undefined;
    const namedFor = hasColumn ? undefined : (titled ?? before?.impliedStation ?? stationInSheetName(sheet));
    sections.push({ sheet, header, headerRow: row.number, rows: (body = []), impliedStation: namedFor });
  }
  return sections;
}

/** Merges a header of two rows, in which groups such as 쇄정 stand above their parts. Undefined if it is not one. */
function mergeHeaderRows({ cells: upper }: SheetRow, { cells: lower }: SheetRow): string[] | undefined {
  const headings = lower.filter(isHeading).length;
  const own = lower.filter((cell, column) => cell !== '' && cell !== upper[column]);
  const hasGaps = upper.some((cell, column) => cell !== '' && [cell, ''].includes(lower[column] ?? ''));
  const { kind = -1 } = findColumns(upper, 'list');
  if (headings < 2 || !hasGaps || own.includes(lower[kind] ?? '') || own.some((cell) => /^\d/.test(cell)))
    return undefined;
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) => {
    const [group = '', part = ''] = [upper.slice(0, column + 1).findLast(Boolean), lower[column]];
    // "Signal" under "locking" lists the locked signals, not the route's entrance signal.
    if (/쇄정|lock/i.test(group) && findColumns([part], 'table').signal === 0) return '';
    return isHeading(part) ? part : (upper[column] ?? '');
  });
}

function stationInTitle(row: SheetRow): string | undefined {
  const text = textsOf(row).join(' ');
  return (/(?:역명 ?:?|(?:^| )역 ?:|station ?:) ?([^\s:]+)/i.exec(text) ??
    /([가-힣\w]{2,})역(?: |$)/.exec(text))?.[1];
}

const SHEET_WORDS =
  /연동\s*도표|엘리먼트|목록|설비|진로|배선|시트\s*\d*|sheet\s*\d*|\b(interlocking|tables?|elements?|lists?|routes?|layout|data)\b/gi;

const stationInSheetName = (name = ''): string | undefined =>
  name.replace(SHEET_WORDS, '').replace(/^[\s_()-]+|[\s_()-]+$/g, '') || undefined;

export function explainMissingHeader(sheets: readonly Sheet[]): string {
  const needed = { station: '역', kind: '종류', name: '명칭' };
  const lacking = (cells: string[]): string[] => {
    const parts = cells.flatMap((cell) => cell.split(/[;|\t]/));
    const { stationCode, ...columns } = findColumns(parts, 'list');
    const found: object = stationCode === undefined ? columns : { ...columns, station: stationCode };
    return Object.entries(needed).flatMap(([column, korean]) =>
      column in found ? [] : `"${column}" (${korean})`,
    );
  };
  const topRows = sheets.flatMap(({ rows }) => rows.slice(0, 50));
  const nearest = minBy(topRows, ({ cells }) => lacking(cells).length);
  if (!nearest) return 'the file is empty';
  const missing = lacking(nearest.cells);
  return missing.length === 1 || missing.length === 2
    ? `the header in row ${nearest.number} has no column ${missing.join(' or ')}`
    : 'no row is a header with the columns station, kind and name (역, 종류, 명칭)';
}
