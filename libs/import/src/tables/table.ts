import { isZip } from '../archive';
import { decodeText, InputError } from '../text';
import { delimitedRows } from './delimited';
import { workbookSheets } from './workbook';

const MOST_ROWS_ABOVE_HEADER = 50;
const OLD_WORKBOOK = 'd0cf11e0';

/** `number` is the one that a spreadsheet shows beside it. */
export interface Row {
  number: number;
  cells: string[];
}

export interface Sheet {
  /** Only a workbook's sheets have names. */
  name?: string;
  rows: Row[];
}

/** The rows below a header, none of them empty. A sheet with no header has none, and all its rows. */
export interface Table<Header> extends Sheet {
  header?: { row: Row; meaning: Header };
}

/** Reads CSV, with the common separator that lets `hasHeader` find one, or each sheet of an xlsx workbook. No row is empty. */
export function readSheets(bytes: Uint8Array, hasHeader: (rows: Row[]) => boolean): Sheet[] {
  if (Buffer.from(bytes.subarray(0, 4)).toString('hex') === OLD_WORKBOOK) {
    throw new InputError(
      'this is an old .xls workbook, or one with a password; save it as .xlsx or CSV, without one',
    );
  }
  const cleaned = (rows: Row[]): Row[] =>
    rows
      .map(({ number, cells }) => ({ number, cells: Array.from(cells, clean) }))
      .filter(({ cells }) => cells.some(Boolean));
  const sheets = isZip(bytes)
    ? workbookSheets(bytes)
    : [{ rows: delimitedRows(decodeText(bytes), (rows) => hasHeader(cleaned(rows))) }];
  return sheets.map((sheet) => ({ ...sheet, rows: cleaned(sheet.rows) }));
}

/** The same, with each sheet as one table. `headerOf` knows a header when it sees one. */
export function readTables<Header>(
  bytes: Uint8Array,
  headerOf: (cells: string[]) => Header | undefined,
): Table<Header>[] {
  const tableOf = ({ name, rows }: Sheet): Table<Header> => {
    for (const [index, row] of rows.slice(0, MOST_ROWS_ABOVE_HEADER).entries()) {
      const meaning = headerOf(row.cells);
      if (meaning === undefined) continue;
      // A list made for print repeats its header on each page.
      const below = rows
        .slice(index + 1)
        .filter(({ cells }) => cells.some((cell, column) => cell !== (row.cells[column] ?? '')));
      return { name, header: { row, meaning }, rows: below };
    }
    return { name, rows };
  };
  return readSheets(bytes, (rows) => tableOf({ rows }).header !== undefined).map(tableOf);
}

/** Without stray and invisible spaces, and without the ="021" or '021 that keeps Excel from making a number. */
function clean(cell = ''): string {
  if (/^[\w:가-힣]*$/.test(cell)) return cell;
  const text = cell.normalize('NFC').replace(/[\u200b-\u200f\u2060\ufeff]/g, '');
  return text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^="(.*)"$|^'(?=[\d=+@-])([^']*)$/, '$1$2');
}

/** A heading or a term, with case, spacing and punctuation taken out. */
export const bare = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
