import { compileTimetable, readTerritory, trainsOn } from '@gwanje/territory';
import { zipSync } from 'fflate';
import { expect } from 'vitest';
import { importTimetable, type TimetableOptions } from '../index';

const station = (code: string, name: string, nameEn: string) => `
  - code: ${code}
    name: ${name}
    nameEn: ${nameEn}
    elements:
      - { kind: mode, name: MODE }
      - { kind: track, name: WT, boundary: true }
      - { kind: track, name: 1T, platform: 3 }
      - { kind: track, name: 2T }`;

export const LINE = `# Three stations.\nformat: 1\nname: Line\nstations:${station('DSO', '덕소', 'Deokso')}${station('YSU', '양수역', 'Yangsu')}${station('YPG', '양평', 'Yangpyeong')}\n`;

const TERRITORY = readTerritory(LINE).territory!;

export const zipOf = (files: Record<string, string | Uint8Array>) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])));

/** Numbers below 2 are formatted as times. A sheet's name may end in ranges to merge, after a bar. */
export function workbookOf(sheets: Record<string, (string | number)[][]>) {
  const cellOf = (value: string | number) =>
    typeof value === 'string'
      ? `<c t="inlineStr"><is><t>${value}</t></is></c>`
      : `<c s="${Number(value < 2)}"><v>${value}</v></c>`;
  const each = (write: (name: string, index: number) => string) => Object.keys(sheets).map(write).join('');
  return zipOf({
    'xl/workbook.xml': `<workbook xmlns:r="r"><sheets>${each((name, index) => `<sheet name="${name.split('|')[0]}" r:id="s${index}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, index) => `<Relationship Id="s${index}" Target="worksheets/${index}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="20"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      Object.entries(sheets).map(([name, rows], index) => {
        const data = rows.map((row) => `<row>${row.map(cellOf).join('')}</row>`).join('');
        const merges = name
          .split('|')
          .slice(1)
          .map((range) => `<mergeCell ref="${range}"/>`)
          .join('');
        return [
          `xl/worksheets/${index}.xml`,
          `<worksheet><sheetData>${data}</sheetData>${merges}</worksheet>`,
        ];
      }),
    ),
  });
}

/** Imports a timetable, checks that the territory accepts it, and returns its trains and problems as strings. */
export function imported(content: string | Uint8Array, options?: TimetableOptions, territory = TERRITORY) {
  const result = importTimetable(Buffer.from(content), territory, options);
  const { timetable, problems } = compileTimetable(result.entry, territory);
  expect(problems).toEqual([]);
  return {
    ...result,
    trains: result.entry.trains.map(({ number, days, destination, calls }) => {
      const stops = calls.map(({ station, track, arrive = '', depart = '', pass }) =>
        [station, track, pass ? `pass ${pass}` : `${arrive}-${depart}`].filter(Boolean).join(' '),
      );
      return `${number} [${days ?? 'daily'}] ${stops.join(', ')}${destination ? ` > ${destination}` : ''}`;
    }),
    messages: result.problems.map(
      ({ sheet, row, severity, text }) => `${[sheet, row, severity].filter(Boolean).join(' ')}: ${text.en}`,
    ),
    on: (date: string) => trainsOn(timetable, date).map(({ number }) => number),
  };
}
