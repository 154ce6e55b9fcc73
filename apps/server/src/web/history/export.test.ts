import { buffer, text } from 'node:stream/consumers';
import { readTables } from '@gwanje/import';
import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { toCsv } from './csv';
import type { ExportRow } from './export-table';
import { xlsxOf } from './xlsx';

const FORMULAS = ['=1+1', '+SUM(A1)', '-2+3', '@cmd', '\t=1', '\r=1', '＝1+1'];

async function* batchesOf(...batches: ExportRow[][]) {
  yield* batches;
}

const sheetsOf = (bytes: Buffer) =>
  readTables(bytes, () => undefined).map(({ rows }) => rows.map(({ cells }) => cells));

test('CSV has the byte-order mark and line ends that Korean Excel needs, and keeps awkward text whole', async () => {
  const rows = [[1, '양수, "21" 반위\n둘째 줄']];
  const bytes = await buffer(toCsv(['번호', '내용'], batchesOf(rows, [], [[2, '']])));
  expect(bytes.toString('hex', 0, 3)).toBe('efbbbf');
  expect(bytes.toString('utf8', 3)).toBe('번호,내용\r\n1,"양수, ""21"" 반위\n둘째 줄"\r\n2,\r\n');
});

test('in CSV, text that starts like a formula stays text', async () => {
  const file = await text(toCsv(['user'], batchesOf(FORMULAS.map((formula) => [formula]))));
  expect(parse(file).slice(1).flat()).toEqual(FORMULAS.map((formula) => `'${formula}`));
});

test('a workbook reads back, with formulas and characters that XML lacks as text', async () => {
  const texts = ['=1+1', '<b>&amp;</b>', '_x0041_', 'bell\u0007', '양수 🚆', '021'];
  const bytes = await buffer(
    xlsxOf({ titles: ['No.', '내용'], widths: [5, 9] }, batchesOf(texts.map((each, n) => [n, each]))),
  );
  expect(sheetsOf(bytes)).toEqual([[['No.', '내용'], ...texts.map((each, n) => [`${n}`, each])]]);
  const xml = strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml']!);
  expect(xml).toContain('<c r="B2" s="1" t="inlineStr"><is><t xml:space="preserve">=1+1</t>');
  expect(xml).not.toMatch(/<f[ >]/);
});

test.each([
  [0, [[]]],
  [3, [['1', '2', '3']]],
  [7, [['1', '2', '3'], ['4', '5', '6'], ['7']]],
])('%i rows fill as many sheets of three as they need, each with its titles', async (count, sheets) => {
  const rows = Array.from({ length: count }, (_, n) => [n + 1]);
  const workbook = xlsxOf(
    { titles: ['No.'], widths: [5], rowsPerSheet: 3 },
    batchesOf(rows.slice(0, 2), rows.slice(2)),
  );
  expect(sheetsOf(await buffer(workbook)).map((sheet) => sheet.flat())).toEqual(
    sheets.map((sheet) => ['No.', ...sheet]),
  );
});

test('a workbook whose rows fail half way is a broken download, not a short one', async () => {
  async function* failing() {
    yield [[1]];
    throw new Error('the database went away');
  }
  await expect(buffer(xlsxOf({ titles: ['No.'], widths: [5] }, failing()))).rejects.toThrow('went away');
});
