import { strToU8, zipSync } from 'fflate';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

export const XLSX_TYPE = `${TYPE}.sheet`;
export const SHEET_END = '</sheetData></worksheet>';

/** Number format 49 is Excel's Text, which keeps 021 and 1-2 as they are typed. */
const STYLE = { text: 1, title: 2 };
const STYLES = [
  `<styleSheet xmlns="${MAIN}">`,
  '<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>',
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
  '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
  '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
  '<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>',
  '<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>',
  '<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs>',
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
].join('');

type Cells = readonly (string | number)[];

/** The XML of a sheet up to its frozen title row. Columns are formatted as text, so later typing stays text too. */
export function sheetStart(titles: Cells, widths: readonly number[]): string {
  const columns = widths.map(
    (width, index) =>
      `<col min="${index + 1}" max="${index + 1}" width="${width}" style="${STYLE.text}" customWidth="1"/>`,
  );
  const frozen = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  const views = `<sheetViews><sheetView workbookViewId="0">${frozen}</sheetView></sheetViews>`;
  return `${HEAD}<worksheet xmlns="${MAIN}">${views}<cols>${columns.join('')}</cols><sheetData>${rowXml(titles, 1)}`;
}

const columnName = (index: number): string =>
  (index < 26 ? '' : columnName(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

/** Every string is a text cell, so none is a formula. */
export function rowXml(row: Cells, number: number): string {
  const style = number === 1 ? STYLE.title : STYLE.text;
  const cells = row.map((value, index) => {
    const reference = `r="${columnName(index)}${number}"`;
    if (typeof value === 'number') return `<c ${reference}><v>${value}</v></c>`;
    if (!value) return '';
    return `<c ${reference} s="${style}" t="inlineStr"><is><t xml:space="preserve">${escapeXml(value)}</t></is></c>`;
  });
  return `<row r="${number}">${cells.join('')}</row>`;
}

/** Characters that XML cannot hold become `_xHHHH_`, as does the "_" of text that already has that form. */
function escapeXml(text: string): string {
  return text.replace(/[&<>]|[^\t\n\u0020-\uFFFD]|_(?=x[\da-fA-F]{4}_)/g, (character) => {
    const code = character.charCodeAt(0);
    return '&<>'.includes(character)
      ? `&#${code};`
      : `_x${code.toString(16).toUpperCase().padStart(4, '0')}_`;
  });
}

export const sheetPath = (number: number): string => `xl/worksheets/sheet${number}.xml`;

/** The files of a workbook besides its sheets, by name. */
export function workbookParts(sheetNames: readonly string[]): [name: string, xml: string][] {
  const each = (xml: (n: number, name: string) => string): string =>
    sheetNames.map((name, index) => xml(index + 1, name)).join('');
  const relations = (xml: string): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${xml}</Relationships>`;
  const parts = {
    '[Content_Types].xml': [
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      `<Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>`,
      `<Override PartName="/xl/styles.xml" ContentType="${TYPE}.styles+xml"/>`,
      each((n) => `<Override PartName="/${sheetPath(n)}" ContentType="${TYPE}.worksheet+xml"/>`),
      '</Types>',
    ].join(''),
    '_rels/.rels': relations(
      `<Relationship Id="rId1" Type="${RELATIONS}/officeDocument" Target="xl/workbook.xml"/>`,
    ),
    'xl/workbook.xml': [
      `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>`,
      each((n, name) => `<sheet name="${name}" sheetId="${n}" r:id="rId${n}"/>`),
      '</sheets></workbook>',
    ].join(''),
    'xl/_rels/workbook.xml.rels': relations(
      each(
        (n) => `<Relationship Id="rId${n}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${n}.xml"/>`,
      ) + `<Relationship Id="styles" Type="${RELATIONS}/styles" Target="styles.xml"/>`,
    ),
    'xl/styles.xml': STYLES,
  };
  return Object.entries(parts).map(([name, xml]) => [name, HEAD + xml]);
}

export interface OutputSheet {
  name: string;
  titles: string[];
  rows: string[][];
}

const WIDTH = { min: 8, max: 48, rowsSampled: 500 };

/** Builds a workbook of text cells in memory. */
export function writeWorkbook(sheets: readonly OutputSheet[]): Uint8Array {
  const files = sheets.map(({ titles, rows }, index): [string, string] => {
    // A Korean letter is twice as wide as a Latin one.
    const widthOf = (cell = ''): number => cell.replace(/[^ -~]/g, '..').length + 3;
    const sample = [titles, ...rows.slice(0, WIDTH.rowsSampled)];
    const widths = titles.map((_, column) =>
      Math.min(Math.max(WIDTH.min, ...sample.map((row) => widthOf(row[column]))), WIDTH.max),
    );
    const body = rows.map((row, place) => rowXml(row, place + 2)).join('');
    return [sheetPath(index + 1), sheetStart(titles, widths) + body + SHEET_END];
  });
  const parts = [...workbookParts(sheets.map(({ name }) => name)), ...files];
  return zipSync(Object.fromEntries(parts.map(([name, xml]) => [name, strToU8(xml)])));
}
