import { once } from 'node:events';
import { PassThrough, type Readable } from 'node:stream';
import { rowXml, SHEET_END, sheetPath, sheetStart, workbookParts } from '@gwanje/import';
import { ZipFile } from 'yazl';
import type { Row } from './export-table';

/** Excel's limit, less the row of titles. */
const ROWS_PER_SHEET = 1_048_575;

export interface Layout {
  titles: Row;
  widths: number[];
  rowsPerSheet?: number;
}

/** A workbook made as it is read, on as many sheets as it needs. Every string is a text cell, so none is a formula. */
export function xlsxOf(layout: Layout, batches: AsyncIterable<Row[]>): Readable {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  const abandoned = new AbortController();
  output.once('close', () => abandoned.abort());
  writeSheets(zip, layout, batches, abandoned.signal).then(
    (sheets) => {
      const names = Array.from({ length: sheets }, (_, index) => `Gwanje ${index + 1}`);
      for (const [name, xml] of workbookParts(names)) zip.addBuffer(Buffer.from(xml), name);
      zip.end();
    },
    (error: Error) => output.destroy(error),
  );
  return output;
}

async function writeSheets(
  zip: ZipFile,
  { titles, widths, rowsPerSheet = ROWS_PER_SHEET }: Layout,
  batches: AsyncIterable<Row[]>,
  signal: AbortSignal,
): Promise<number> {
  let [sheets, filled] = [0, 0];
  const startSheet = (): PassThrough => {
    const started = new PassThrough();
    zip.addReadStream(started, sheetPath(++sheets), { compressionLevel: 3 });
    started.write(sheetStart(titles, widths));
    filled = 0;
    return started;
  };

  let sheet = startSheet();
  for await (const rows of batches) {
    let xml = '';
    for (const row of rows) {
      if (filled === rowsPerSheet) {
        sheet.end(xml + SHEET_END);
        [sheet, xml] = [startSheet(), ''];
      }
      xml += rowXml(row, ++filled + 1);
    }
    signal.throwIfAborted();
    if (!sheet.write(xml)) await once(sheet, 'drain', { signal });
  }
  sheet.end(SHEET_END);
  return sheets;
}
