import { stringify } from 'csv-stringify/sync';
import type { ExportRow } from './export-table';

const OPTIONS = { record_delimiter: 'windows', escape_formulas: true, quoted_match: /[\r\n]/ } as const;

/** UTF-8 with a byte-order mark, without which Korean Excel would read it as CP949. */
export async function* toCsv(titles: ExportRow, batches: AsyncIterable<ExportRow[]>): AsyncGenerator<string> {
  yield stringify([titles], { ...OPTIONS, bom: true });
  for await (const rows of batches) yield stringify(rows, OPTIONS);
}
