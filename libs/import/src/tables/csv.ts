import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../text';
import type { SheetRow } from './table';

const SEPARATORS = [',', '\t', ';', '|'];
const ROWS_SAMPLED = 200;

/** Uses the separator in the file's "sep=" line, or else the first one with which a header is found. */
export function readCsvRows(text: string, hasHeader: (rows: SheetRow[]) => boolean): SheetRow[] {
  const [hint = '', named] = /^"?sep=(.)"?[^\r\n]*/i.exec(text) ?? [];
  const body = text.slice(hint.length);
  const fits = (separator: string): boolean => {
    try {
      return hasHeader(parseRows(body, separator, ROWS_SAMPLED));
    } catch {
      // A quote is never closed, but the header may still come before it.
      return hasHeader(parseRows(body.replaceAll('"', ''), separator, ROWS_SAMPLED));
    }
  };
  try {
    return parseRows(body, named ?? SEPARATORS.find(fits) ?? ',');
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quotation mark is never closed' : error.message;
    throw new InputError(`row ${Number(error.records) + 1}: ${cause}`);
  }
}

function parseRows(text: string, delimiter: string, maxRows?: number): SheetRow[] {
  const records = parse(text, {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    to: maxRows,
  });
  return records.map((cells, index) => ({ number: index + 1, cells }));
}
