import { once } from 'node:events';
import { PassThrough, type Readable } from 'node:stream';
import { ZipFile } from 'yazl';
import type { Row } from './export-table';

/** Excel's limit, less the row of titles. */
const ROWS_PER_SHEET = 1_048_575;

const HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

export const XLSX_TYPE = `${TYPE}.sheet`;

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
      for (const [name, xml] of Object.entries(partsFor(sheets)))
        zip.addBuffer(Buffer.from(HEAD + xml), name);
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
  const columns = widths.map(
    (width, index) => `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`,
  );
  const frozen = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  const views = `<sheetViews><sheetView workbookViewId="0">${frozen}</sheetView></sheetViews>`;
  const end = '</sheetData></worksheet>';
  let [sheets, filled] = [0, 0];
  const startSheet = (): PassThrough => {
    const started = new PassThrough();
    zip.addReadStream(started, `xl/worksheets/sheet${++sheets}.xml`, { compressionLevel: 3 });
    started.write(
      `${HEAD}<worksheet xmlns="${MAIN}">${views}<cols>${columns.join('')}</cols><sheetData>${rowXml(titles, 1)}`,
    );
    filled = 0;
    return started;
  };

  let sheet = startSheet();
  for await (const rows of batches) {
    let xml = '';
    for (const row of rows) {
      if (filled === rowsPerSheet) {
        sheet.end(xml + end);
        [sheet, xml] = [startSheet(), ''];
      }
      xml += rowXml(row, ++filled + 1);
    }
    signal.throwIfAborted();
    if (!sheet.write(xml)) await once(sheet, 'drain', { signal });
  }
  sheet.end(end);
  return sheets;
}

function rowXml(row: Row, number: number): string {
  const cells = row.map((value, index) => {
    const place = `r="${String.fromCharCode(65 + index)}${number}"`;
    if (typeof value === 'number') return `<c ${place}><v>${value}</v></c>`;
    return value && `<c ${place} t="inlineStr"><is><t xml:space="preserve">${escaped(value)}</t></is></c>`;
  });
  return `<row r="${number}">${cells.join('')}</row>`;
}

/** What XML cannot hold is written as `_xHHHH_`, and so is the start of text that already looks like that. */
function escaped(text: string): string {
  return text.replace(/[&<>]|[^\t\n\u0020-\uFFFD]|_(?=x[\da-fA-F]{4}_)/g, (character) => {
    const code = character.charCodeAt(0);
    return '&<>'.includes(character)
      ? `&#${code};`
      : `_x${code.toString(16).toUpperCase().padStart(4, '0')}_`;
  });
}

function partsFor(sheets: number): Record<string, string> {
  const each = (xml: (n: number) => string): string =>
    Array.from({ length: sheets }, (_, index) => xml(index + 1)).join('');
  const relations = (xml: string): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${xml}</Relationships>`;
  return {
    '[Content_Types].xml': [
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      `<Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>`,
      each((n) => `<Override PartName="/xl/worksheets/sheet${n}.xml" ContentType="${TYPE}.worksheet+xml"/>`),
      '</Types>',
    ].join(''),
    '_rels/.rels': relations(
      `<Relationship Id="rId1" Type="${RELATIONS}/officeDocument" Target="xl/workbook.xml"/>`,
    ),
    'xl/workbook.xml': [
      `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>`,
      each((n) => `<sheet name="Gwanje ${n}" sheetId="${n}" r:id="rId${n}"/>`),
      '</sheets></workbook>',
    ].join(''),
    'xl/_rels/workbook.xml.rels': relations(
      each(
        (n) => `<Relationship Id="rId${n}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${n}.xml"/>`,
      ),
    ),
  };
}
