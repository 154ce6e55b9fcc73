import { Readable } from 'node:stream';
import { constants, crc32, deflateRawSync } from 'node:zlib';
import { rowXml, SHEET_END, sheetPath, sheetStart, workbookParts } from '@gwanje/import';
import { Zip, type ZipInputFile } from 'fflate';
import type { ExportRow } from './export-table';

/** Excel's limit, less the row of titles. */
const ROWS_PER_SHEET = 1_048_575;
const DEFLATE = 8;

export interface WorkbookLayout {
  titles: ExportRow;
  widths: number[];
  rowsPerSheet?: number;
}

/** Streams a workbook, on as many sheets as its rows need. Every string is a text cell, so none is a formula. */
export const xlsxOf = (layout: WorkbookLayout, batches: AsyncIterable<ExportRow[]>): Readable =>
  Readable.from(workbookChunks(layout, batches), { objectMode: false });

async function* workbookChunks(
  { titles, widths, rowsPerSheet = ROWS_PER_SHEET }: WorkbookLayout,
  batches: AsyncIterable<ExportRow[]>,
): AsyncGenerator<Uint8Array> {
  const output: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    output.push(chunk);
  });
  let sheets = 1;
  let write = addEntry(zip, sheetPath(sheets));
  let xml = sheetStart(titles, widths);
  let rowCount = 0;
  for await (const rows of batches) {
    for (const row of rows) {
      if (rowCount === rowsPerSheet) {
        write(xml + SHEET_END, true);
        write = addEntry(zip, sheetPath(++sheets));
        xml = sheetStart(titles, widths);
        rowCount = 0;
      }
      xml += rowXml(row, ++rowCount + 1);
    }
    write(xml, false);
    xml = '';
    yield* output.splice(0);
  }
  write(xml + SHEET_END, true);
  const names = Array.from({ length: sheets }, (_, index) => `Gwanje ${index + 1}`);
  for (const [name, part] of workbookParts(names)) addEntry(zip, name)(part, true);
  zip.end();
  yield* output;
}

/** Starts a zip entry and returns a function that appends to it. zlib compresses twice as fast as fflate. */
function addEntry(zip: Zip, filename: string): (text: string, isLast: boolean) => void {
  const file: ZipInputFile = { filename, size: 0, crc: 0, compression: DEFLATE };
  zip.add(file);
  return (text, isLast) => {
    const bytes = Buffer.from(text);
    file.size += bytes.length;
    file.crc = crc32(bytes, file.crc);
    // Pieces that end in a sync flush join into one valid deflate stream.
    const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    file.ondata?.(null, deflateRawSync(bytes, { level: 3, finishFlush }), isLast);
  };
}
