import { SaxesParser } from 'saxes';
import { unzipFiles } from '../zip';
import { InputError } from '../text';
import type { SheetRow, Sheet } from './table';

const MAX_COLUMNS = 16_384;
const MAX_CELLS = 20_000_000;
/** Excel's built-in date and time formats, including the East Asian ones. */
const isDateFormat = (id: number): boolean =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 58);

type Attributes = Record<string, string | undefined>;
type Visitor = { open?(tag: string, attributes: Attributes): void; close?(tag: string, text: string): void };

/** Reads the visible sheets of an xlsx workbook as text. A merged cell's text is repeated in each of its rows. */
export function readWorkbook(bytes: Uint8Array): Sheet[] {
  const files = unzipFiles(bytes, (name) =>
    /^xl\/(workbook|sharedStrings|styles|_rels\/|worksheets\/)/.test(name),
  );
  if (!files.has('xl/workbook.xml'))
    throw new InputError('this archive is no xlsx workbook; save it as .xlsx or CSV');
  const walk = (name: string, visitor: Visitor): void => walkXml(name, files.get(name), visitor);

  const paths = new Map<string | undefined, string>();
  walk('xl/_rels/workbook.xml.rels', {
    open: (_, { Id, Target = '' }) =>
      paths.set(Id, Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`),
  });
  const strings: string[] = [];
  const stringCollector = textCollector('si', (text) => strings.push(text));
  walk('xl/sharedStrings.xml', stringCollector);
  const formats = numberFormats((visitor) => walk('xl/styles.xml', visitor));

  const sheets: Sheet[] = [];
  walk('xl/workbook.xml', {
    open(tag, attributes) {
      if (tag !== 'sheet' || (attributes.state ?? 'visible') !== 'visible') return;
      const path = paths.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]) ?? '';
      const rows = rowsOf((visitor) => walk(path, visitor), strings, formats);
      sheets.push({ name: attributes.name, rows });
    },
  });
  return sheets;
}

function walkXml(name: string, bytes: Uint8Array | undefined, visitor: Visitor): void {
  if (!bytes) return;
  const parser = new SaxesParser();
  const local = (tag: string): string => tag.slice(tag.indexOf(':') + 1);
  let text = '';
  parser.on('opentag', (tag) => {
    text = '';
    visitor.open?.(local(tag.name), tag.attributes);
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', (tag) => visitor.close?.(local(tag.name), text));
  parser.on('error', ({ message }) => {
    throw new InputError(`the workbook is damaged: ${name}:${message}`);
  });
  parser.write(new TextDecoder().decode(bytes)).close();
}

/** Joins the runs of a rich text, and skips its phonetic guide (rPh). */
function textCollector(holder: string, onText: (text: string) => void): Required<Visitor> {
  let whole = '';
  let phonetic = false;
  return {
    open(tag) {
      if (tag === holder) whole = '';
      if (tag === 'rPh') phonetic = true;
    },
    close(tag, text) {
      if (tag === 'rPh') phonetic = false;
      if ((tag === 't' || tag === 'v') && !phonetic) whole += text;
      if (tag === holder)
        onText(
          whole.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
        );
    },
  };
}

/** Each cell style's number format. */
function numberFormats(walk: (visitor: Visitor) => void): string[] {
  const custom = new Map<string | undefined, string | undefined>();
  const formats: string[] = [];
  let inCellStyles = false;
  walk({
    open(tag, { numFmtId, formatCode }) {
      if (tag === 'numFmt') custom.set(numFmtId, formatCode);
      if (tag === 'cellXfs') inCellStyles = true;
      if (tag === 'xf' && inCellStyles)
        formats.push(custom.get(numFmtId) ?? (isDateFormat(Number(numFmtId)) ? 'ymd' : ''));
    },
    close: (tag) => (inCellStyles &&= tag !== 'cellXfs'),
  });
  return formats;
}

function rowsOf(walk: (visitor: Visitor) => void, strings: string[], formats: string[]): SheetRow[] {
  const rows = new Map<number, SheetRow>();
  let row: SheetRow = { number: 0, cells: [] };
  let cell: Attributes = {};
  let column = -1;
  let cells = 0;
  const put = (into: SheetRow, index: number, text: string): void => {
    cells += Math.max(index + 1 - into.cells.length, 1);
    if (index >= MAX_COLUMNS || cells > MAX_CELLS)
      throw new InputError(`a sheet has more than the limit of ${MAX_CELLS} cells`);
    into.cells[index] = text;
  };
  const texts = textCollector('c', (text) => {
    if (text === '') return;
    if (cell.t === 's') put(row, column, strings[Number(text)] ?? '');
    else if ((cell.t ?? 'n') === 'n')
      put(row, column, formatNumber(Number(text), formats[Number(cell.s ?? 0)]));
    else put(row, column, text);
  });
  walk({
    open(tag, attributes) {
      texts.open(tag, attributes);
      if (tag === 'row') {
        row = { number: Number(attributes.r ?? row.number + 1), cells: [] };
        rows.set(row.number, row);
        column = -1;
      } else if (tag === 'c') {
        cell = attributes;
        column = cell.r ? parseCellReference(cell.r).column : column + 1;
      } else if (tag === 'mergeCell') {
        const [first, last] = (attributes.ref ?? '').split(':').map(parseCellReference);
        const text = first && rows.get(first.row)?.cells[first.column];
        if (!text || !last) return;
        for (let number = first.row; number <= Math.min(last.row, row.number); number++) {
          const merged = rows.get(number);
          if (merged?.cells.some(Boolean)) put(merged, first.column, text);
        }
      }
    },
    close: (tag, text) => texts.close(tag, text),
  });
  return [...rows.values()];
}

function parseCellReference(reference: string): { column: number; row: number } {
  const [, letters = 'A', row] = /^\$?([A-Z]{1,3})\$?(\d{1,7})$/.exec(reference) ?? [];
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  return { column, row: Number(row) };
}

/** Formats a number as the sheet shows it, where that changes its meaning: 21 in the format 000 is 021. */
function formatNumber(value: number, format = ''): string {
  const plain = String(Number(value.toPrecision(15)));
  if (/^0+$/.test(format)) return plain.padStart(format.length, '0');
  if (!/[ymdh]/i.test(format.replace(/"[^"]*"|\[[^\]h]*\]|\\./g, '')) || !(value >= 0 && value < 3e6))
    return plain;
  const seconds = Math.round(value * 86_400);
  const iso = new Date(Date.UTC(1899, 11, 30) + seconds * 1000).toISOString();
  if (value < 2) return `${String(Math.floor(seconds / 3600)).padStart(2, '0')}${iso.slice(13, 19)}`;
  return seconds % 86_400 === 0 ? iso.slice(0, 10) : iso.slice(0, 19).replace('T', ' ');
}
