import { isZip } from '../zip';
import { decodeText, InputError } from '../text';
import { readCsvRows } from './csv';
import { readWorkbook } from './xlsx-reader';

const MAX_ROWS_ABOVE_HEADER = 50;
const XLS_SIGNATURE = 'd0cf11e0';

/** `number` is the row number that a spreadsheet shows. */
export interface SheetRow {
  number: number;
  cells: string[];
}

export interface Sheet {
  /** Only a workbook's sheets have names. */
  name?: string;
  rows: SheetRow[];
}

/** The non-empty rows below a header. A sheet with no header keeps all its rows. */
export interface SheetTable<Header> extends Sheet {
  header?: { row: SheetRow; meaning: Header };
}

/** Reads a CSV file or an xlsx workbook, without empty rows. `hasHeader` is used to detect a CSV file's separator. */
export function readSheets(bytes: Uint8Array, hasHeader: (rows: SheetRow[]) => boolean): Sheet[] {
  if (Buffer.from(bytes.subarray(0, 4)).toString('hex') === XLS_SIGNATURE) {
    throw new InputError(
      'this is an old .xls workbook, or one with a password; save it as .xlsx or CSV, without one',
    );
  }
  const cleaned = (rows: SheetRow[]): SheetRow[] =>
    rows
      .map(({ number, cells }) => ({ number, cells: Array.from(cells, cleanCell) }))
      .filter(({ cells }) => cells.some(Boolean));
  const sheets = isZip(bytes)
    ? readWorkbook(bytes)
    : [{ rows: readCsvRows(decodeText(bytes), (rows) => hasHeader(cleaned(rows))) }];
  return sheets.map((sheet) => ({ ...sheet, rows: cleaned(sheet.rows) }));
}

/** Reads each sheet as one table. `headerOf` returns undefined for a row that is not the header. */
export function readTables<Header>(
  bytes: Uint8Array,
  headerOf: (cells: string[]) => Header | undefined,
): SheetTable<Header>[] {
  const tableOf = ({ name, rows }: Sheet): SheetTable<Header> => {
    for (const [index, row] of rows.slice(0, MAX_ROWS_ABOVE_HEADER).entries()) {
      const meaning = headerOf(row.cells);
      if (meaning === undefined) continue;
      // A sheet made for printing repeats its header on each page.
      const below = rows
        .slice(index + 1)
        .filter(({ cells }) => cells.some((cell, column) => cell !== (row.cells[column] ?? '')));
      return { name, header: { row, meaning }, rows: below };
    }
    return { name, rows };
  };
  return readSheets(bytes, (rows) => tableOf({ rows }).header !== undefined).map(tableOf);
}

/** Removes extra and invisible spaces, and the ="021" or '021 notation that stops Excel from making a number. */
function cleanCell(cell = ''): string {
  if (/^[\w:가-힣]*$/.test(cell)) return cell;
  const text = cell.normalize('NFC').replace(/[\u200b-\u200f\u2060\ufeff]/g, '');
  return text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^="(.*)"$|^'(?=[\d=+@-])([^']*)$/, '$1$2');
}
