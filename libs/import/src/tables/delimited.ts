import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../text';
import type { Row } from './table';

const SEPARATORS = [',', '\t', ';', '|'];
const ROWS_SAMPLED = 200;

/** The separator is the one that the file names, or else the one with which its header can be read. */
export function delimitedRows(text: string, hasHeader: (rows: Row[]) => boolean): Row[] {
  const [hint = '', named] = /^"?sep=(.)"?[^\r\n]*/i.exec(text) ?? [];
  const body = text.slice(hint.length);
  const fits = (separator: string): boolean => {
    try {
      return hasHeader(split(body, separator, ROWS_SAMPLED));
    } catch {
      // A quote left open: the header may still stand before it.
      return hasHeader(split(body.replaceAll('"', ''), separator, ROWS_SAMPLED));
    }
  };
  try {
    return split(body, named ?? SEPARATORS.find(fits) ?? ',');
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quotation mark is never closed' : error.message;
    throw new InputError(`row ${Number(error.records) + 1}: ${cause}`);
  }
}

function split(text: string, delimiter: string, most?: number): Row[] {
  const records = parse(text, {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    to: most,
  });
  return records.map((cells, index) => ({ number: index + 1, cells }));
}
