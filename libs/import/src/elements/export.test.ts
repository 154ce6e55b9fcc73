import { readFileSync } from 'node:fs';
import { readTerritory, type Territory } from '@gwanje/territory';
import { describe, expect, test } from 'vitest';
import { exportElements, type ExportOptions, importElements, exportTemplate } from '../index';

const JUNGANG = readFileSync('examples/jungang.yaml', 'utf8');
const FORMS: ExportOptions[] = [
  { format: 'xlsx', language: 'ko' },
  { format: 'csv', language: 'en' },
];

function imported(bytes: Uint8Array, into?: string): string {
  const { text, problems } = importElements([{ bytes }], into);
  expect(problems).toEqual([]);
  return text!;
}
const territoryOf = (text: string) => readTerritory(text).territory!;

/** Everything that the sheets carry: the elements, without their drawing and their joins to other stations. */
const carried = ({ stations }: Territory) =>
  stations.map(({ code, name, elements }) => ({
    code,
    name,
    elements: elements.map((element) => {
      const kept = Object.entries(element).filter(
        ([key]) => !/^(post|steps|at|facing|joins|opposite|working|speedKmh)$/.test(key),
      );
      const switches = 'switches' in element && {
        switches: element.switches.toSorted((a, b) => a.id - b.id),
      };
      return { ...Object.fromEntries(kept), ...switches };
    }),
  }));

describe.each(FORMS)('as $format in $language', (form) => {
  const bytes = exportElements(JUNGANG, form);

  test('the demo line comes back with every element, ID and route', () => {
    expect(carried(territoryOf(imported(bytes)))).toEqual(carried(territoryOf(JUNGANG)));
  });

  test('importing it into its own file changes nothing', () =>
    expect(imported(bytes, JUNGANG)).toBe(JUNGANG));

  test('names come back as they were, whatever they hold', () => {
    const names = [
      '021',
      '21',
      '21R',
      'N',
      '(22)',
      '-23',
      '1-2',
      'a, b',
      'x "y" <z>',
      '=1+1',
      '@a',
      '가 나',
      '1E3',
      '_x0041_',
    ];
    const source = JSON.stringify({
      format: 1,
      name: 'T',
      stations: ['01', '0-1'].map((code) => ({
        code,
        elements: [
          { kind: 'mode', name: 'M', id: 300 },
          ...['switch', 'mainSignal', 'track'].flatMap((kind) => names.map((name) => ({ kind, name }))),
          ...['normal', 'reverse'].map((position) => ({
            kind: 'route',
            name: position,
            signal: '=1+1',
            tracks: names,
            switches: Object.fromEntries(names.map((name) => [name, position])),
          })),
        ],
      })),
    });
    const written = exportElements(source, form);
    expect(carried(territoryOf(imported(written)))).toEqual(carried(territoryOf(source)));
    if (form.format === 'csv') expect(Buffer.from(written).toString()).not.toMatch(/,"?[=@]/);
  });
});

test('stations with layouts come back drawn, and joined, as they were', () => {
  const source = `format: 1\nname: T\nstations:${['A', 'B']
    .map(
      (code) => `
  - code: ${code}
    layout:
      - { kind: loop, track: 1T, platform: 1, right: { spur: HT, switch: 061 } }
      - { kind: main, track: 2T, platform: 2, left: { block: [W1T, W2T] } }
      - { kind: siding, track: 3T, end: right }
      - { kind: crossover, from: 3T, to: 2T, end: right, inner: true, circuits: [XT, YT] }`,
    )
    .join('')}`;
  const [before, after] = [source, imported(exportElements(source, FORMS[0]!))].map(territoryOf);
  expect(carried(after!)).toEqual(carried(before!));
  expect(after!.stations.map(({ drawing }) => drawing)).toEqual(
    before!.stations.map(({ drawing }) => drawing),
  );
});

test.each(['ko', 'en'] as const)(
  'the template in %s is a drawn station with nothing to remark on',
  (language) => {
    const [station] = territoryOf(imported(exportTemplate({ format: 'xlsx', language }))).stations;
    expect(station!.drawing!.nodes.filter(({ turnout }) => turnout)).toHaveLength(3);
    expect(
      territoryOf(imported(exportTemplate({ format: 'csv', language }))).stations[0]!.elements,
    ).toHaveLength(station!.elements.length);
  },
);

describe('into a territory', () => {
  const csv = Buffer.from(
    exportElements(JUNGANG, { format: 'csv', language: 'en', stations: ['WDK'] }),
  ).toString();

  test('a changed station keeps its drawing, a new one gets a link, and the rest stays as typed', () => {
    const text = imported(Buffer.from(`${csv}WDK,원덕,heater,H9,900\r\nNEW,새역,mode,MODE`), JUNGANG);
    const [before, after] = [JUNGANG, text].map(territoryOf);
    expect(after!.stations[10]).toMatchObject({ km: 36.5, drawing: before!.stations[10]!.drawing });
    expect(after!.stations[10]!.elements.at(-1)).toMatchObject({ name: 'H9', id: 900 });
    expect(after!.links).toMatchObject([...before!.links, { stations: [{ code: 'NEW' }] }]);
    expect(after!.timetable).toEqual(before!.timetable);
    expect(text.startsWith(JUNGANG.slice(0, JUNGANG.indexOf('- code: WDK')))).toBe(true);
    expect(text).toContain('# Stopping trains end in the two bays.');
  });

  test('a table alone changes the routes of a station that it calls by name', () => {
    const text = imported(Buffer.from('역,진로,궤도회로,유도\n원덕역,1A-1T,21T 1T,○'), JUNGANG);
    expect(territoryOf(text).stations[10]!.elements.find(({ name }) => name === '1A-1T')).toMatchObject({
      callOn: true,
    });
  });

  test('an element that the rest of the territory refers to cannot be removed', () => {
    const without = csv.replace(/^.*Block direction,WEST.*\r\n/m, '').replaceAll('WEST', '');
    expect(importElements([{ bytes: Buffer.from(without) }], JUNGANG).problems).toEqual([
      { severity: 'error', message: 'elsewhere in the territory, station WDK has no block direction "WEST"' },
    ]);
  });
});

test("the tutorial's lines draw the template, and survive a second import", () => {
  const bytes = exportTemplate({ format: 'csv', language: 'en' });
  const layout = /```yaml\n(.*?)```/s.exec(readFileSync('docs/engineers/tutorial.md', 'utf8'))![1];
  const text = imported(bytes).replace('    elements:', `${layout}$&`);
  expect(readTerritory(text)).toMatchObject({ problems: [], territory: { stations: [{ drawing: {} }] } });
  expect(imported(bytes, text)).toBe(text);
});
