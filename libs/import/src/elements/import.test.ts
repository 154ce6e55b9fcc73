import { ELEMENT_KINDS } from '@gwanje/protocol';
import { readTerritory } from '@gwanje/territory';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { importElements } from '../index';

const CLEAN = '역,종류,명칭\n양수,운용모드,MODE\n양수,구내궤도,1T\n양수,선로전환기,021\n양수,선로전환기,22\n';
const ELEMENTS = ['양수 0 mode MODE', '양수 1 switch 021', '양수 2 switch 22', '양수 3 track 1T'];

const imported = (...contents: (string | Uint8Array)[]) =>
  importElements(contents.map((content) => ({ bytes: Buffer.from(content) })));

function stationsOf(content: string | Uint8Array) {
  const { text, problems } = imported(content);
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  const read = readTerritory(text!);
  expect(read.problems).toEqual([]);
  return read.territory!.stations;
}
const elementsOf = (content: string | Uint8Array) =>
  stationsOf(content).flatMap(({ code, elements }) =>
    elements.map(({ id, kind, name }) => `${code} ${id} ${kind} ${name}`),
  );
const problemsOf = (content: string) =>
  imported(content).problems.map(({ row, severity, message }) => `${row} ${severity}: ${message}`);

test.each<[string, string | Uint8Array]>([
  ['clean', CLEAN],
  ['CP949 with CRLF', iconv.encode(CLEAN.replaceAll('\n', '\r\n'), 'cp949')],
  ["Excel's Unicode text", Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
  ['a mark, a named separator and spaces', `\uFEFFsep=;\n${CLEAN.replaceAll(',', ' ;\u00a0')}`],
  ['decomposed Korean', CLEAN.normalize('NFD')],
  [
    'a title, empty rows and a second header',
    `목록; 2026년\n,,\n${CLEAN.replace('1T\n', '1T\n,,\n\n역,종류,명칭\n')}`,
  ],
  ['merged cells', '역,종류,명칭\n양수,운용 모드,MODE\n,구내 궤도,1T\n,선로 전환기,"=""021"""\n,,22'],
  [
    'English, in other columns',
    'No,Name,Kind,Station\n1,MODE,Mode,양수\n2,1T,track,양수\n3,021,SWITCH,양수\n4,22,Points,양수',
  ],
])('a list reads the same: %s', (_, content) => expect(elementsOf(content)).toEqual(ELEMENTS));

test('kinds may be written as section 3.8 prints them', () => {
  const printed =
    '운용 모드|전원장치|전자연동장치|선로전환기 (단동)|주 신호기(장내 및 출발)|구내자동폐색신호기|폐색신호기|입환 신호기(입환표지 포함)|진로(주진로)|진로(입환진로)|' +
    '구내궤도|폐색궤도|건널목|폐색방향|신호기 일괄정지 제어|지장물검지 장치|끌림검지 장치|절연구간예고 장치|선로전환기 히터|19) 기타설비';
  const rows = printed.split('|').map((kind, index) => `A,${kind},${index}`);
  expect(elementsOf(['station,kind,name', ...rows].join('\n'))).toEqual(
    ELEMENT_KINDS.map((kind, index) => `A ${index} ${kind} ${index}`),
  );
});

test('IDs are decimal or hexadecimal, and never guessed', () => {
  expect(
    elementsOf('station,kind,name,id\nA,mode,M,10\nA,track,1,0x12C\nA,track,2,\nA,track,3,1F0h'),
  ).toEqual(['A 10 mode M', 'A 300 track 1', 'A 301 track 2', 'A 496 track 3']);
  expect(elementsOf('station,kind,name,ID (hex)\nA,mode,M,0010\nA,track,1,001F')).toEqual([
    'A 16 mode M',
    'A 31 track 1',
  ]);
  expect(problemsOf('station,kind,name,id\nA,mode,M,0010\nA,track,1,001F')).toEqual([
    expect.stringMatching(/^3 error: .*looks hexadecimal/),
  ]);
});

test('every invalid row is reported in one run', () => {
  const rows = [
    'A,mode,M,0',
    'A,swich,21,1',
    '',
    'A,track,,2',
    'A,track,1T,3',
    'A,track,1T,4',
    'A,track,2T,3',
    'A,track,3T,70000',
    'A,track,1월 2일,9',
  ];
  const causes = [
    /^3 error: "swich" is no kind/,
    /^5 error: the name is missing/,
    /^7 error: .*second track "1T"/,
    /^8 error: .*has ID 3/,
    /^9 error: .*too large/,
    /^10 warning: .*a date/,
  ];
  expect(problemsOf(['station,kind,name,id', ...rows].join('\n'))).toEqual(
    causes.map((cause) => expect.stringMatching(cause)),
  );
});

test('rows that spell a station differently give one station', () => {
  expect(elementsOf('station,kind,name\nYSU,mode,M\nysu,track,1T\n양 평,mode,M\n양평역,track,1T')).toEqual([
    'YSU 0 mode M',
    'YSU 1 track 1T',
    '양_평 0 mode M',
    '양_평 1 track 1T',
  ]);
});

test('a missing mode is added where that settles its ID', () => {
  expect(elementsOf('station,kind,name\nA,track,1T')).toEqual(['A 0 mode MODE', 'A 1 track 1T']);
  expect(problemsOf('station,kind,name\nA,track,1T')).toEqual([
    expect.stringMatching(/warning: .*MODE is added/),
  ]);
  expect(problemsOf('station,kind,name,id\nA,track,1T,5')).toEqual([
    expect.stringMatching(/error: .*kind mode/),
  ]);
});

test.each<[string | Buffer, string]>([
  ['', 'the file is empty'],
  ['station;name\nA;1T', 'the header in row 1 has no column "kind"'],
  ['역,종류,명칭\n', 'no element below it'],
  ['역,종류,명칭\nA,mode,M\nA,track,"1T\nA,track,2T', 'row 3: a quotation mark is never closed'],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'save it as .xlsx'],
])('a file that cannot be read is refused with its cause (%#)', (content, cause) => {
  expect(imported(content).problems).toEqual([
    { severity: 'error', message: expect.stringContaining(cause) },
  ]);
});

test.each([
  '21 (22) ㉓',
  '"21 (22, 23)"',
  '21 -22 (23)',
  '"21N, 22R, 23R"',
  '21 정위 22 반위 23(반위)',
  '21:normal;22:reverse;23=R',
])('switch positions may be written %s', (cell) => {
  const [{ elements }] = stationsOf(`역,진로,신호기,궤도회로,쇄정\nA,1A-1T,1A,21T 1T,${cell}`);
  const { switches, tracks } = elements.find(({ kind }) => kind === 'route') as any;
  expect(switches.map(({ id, position }: any) => `${elements[id].name} ${position}`)).toEqual([
    '21 normal',
    '22 reverse',
    '23 reverse',
  ]);
  expect(tracks.map(({ id }: any) => elements[id].name)).toEqual(['21T', '1T']);
});

describe('an interlocking table', () => {
  const LIST = `역코드,역,종류,명칭\nYSU,양수,운용모드,MODE\n${'쌍동 선로전환기,21|장내신호기,1A|주신호기,2A|진로,1A-1T|,1A-2T|,2A-1T|구내궤도,21T|,1T|,2T|폐색궤도,B1T'.replace(/^|\|/g, '\n,,')}`;
  const ROWS = '1A-1T,1A,21T 1T,21 2A-1T,B1T\n양수역,1A-2T,,21T→2T,(21),B1T(90초)';
  const TABLE = `역명,진로명,신호기,궤도회로,쇄정,접근쇄정\n양수역,${ROWS}`;
  const PRINTED = [
    '양수역 연동도표',
    '명칭,진로방향,취급버튼,,쇄정,,신호제어 및 철사쇄정,진로(구분)쇄정,접근 또는 보류쇄정',
    ',,출발점,도착점,선로전환기,신호기,,,',
    '장내신호기,덕소→1번선,1A,1T,21 2A-1T,2A,21T 1T,(21T),B1T',
    ',덕소→2번선,,2T,㉑,2A,21T 2T,(21T),보류',
  ].join('\n');

  test.each([
    ['in a file of its own', [TABLE, LIST]],
    ['below the list', [`${LIST}\n\n연동도표\n${TABLE}`]],
    ['as it is printed, under a title and a header of two rows', [LIST, PRINTED]],
    ['with no station, beside the list of one', [LIST, TABLE.replace(/^[^,]*,/gm, '')]],
  ])('is read %s', (_, files) => {
    const { text, problems } = imported(...files);
    expect(problems.filter(({ message }) => !/merged cell|taken to be of 양수/.test(message))).toEqual([]);
    const [station, ...others] = readTerritory(text!).territory!.stations;
    const over = (...ids: number[]) => ids.map((id) => ({ station: 'YSU', id }));
    expect([station!.name, others]).toEqual(['양수', []]);
    expect(station!.elements.slice(2, 6)).toMatchObject([
      { name: '1A', role: 'home', approach: over(10) },
      { name: '2A' },
      { signal: 2, tracks: over(7, 8), switches: [{ id: 1, position: 'normal' }], conflicts: over(6) },
      { signal: 2, tracks: over(7, 9), switches: [{ id: 1, position: 'reverse' }] },
    ]);
  });

  test('that names no station is refused at its header', () => {
    expect(problemsOf('kind,name\nmode,M')).toEqual(['1 error: the header has no column "station" (역)']);
  });
});

test('a layout sheet alone makes a working station, and has its errors reported by row', () => {
  const sheet = '역,배선,궤도,상대 궤도,위치,승강장\n양수,본선,1T,,,1\n,본선,2T,,,2\n,건넘선,1T,2T,오른쪽,';
  expect(elementsOf(sheet)).toContain('양수 8 route 2A-1T');
  expect(problemsOf(sheet.replace('1T,2T', '1T,3T'))).toEqual(['4 error: the layout has no line "3T"']);
  expect(problemsOf(sheet.replace('오른쪽', '동쪽'))).toEqual([
    expect.stringMatching(/^4 error: "end" must be one of/),
  ]);
});

describe('a workbook', () => {
  const text = (at: string, value: string) => `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const row = (number: number, ...cells: string[]) =>
    `<row r="${number}">${cells.map((cell, index) => (cell.startsWith('<') ? cell : text(`${'ABCDE'[index]}${number}`, cell))).join('')}</row>`;
  const list = `<worksheet><sheetData>${[
    row(1, '엘리먼트 목록'),
    row(3, '역', '종류', '명칭'),
    row(4, '<c r="A4" t="s"><v>0</v></c>', '운용모드', 'MODE'),
    row(5, '', '구내궤도', '1T'),
    row(6, '', '선로전환기', '<c r="C6" s="1"><v>21</v></c>'),
    row(7, '<c r="C7"><f>C6+1</f><v>22</v></c>'),
    row(8, '', '진로', 'R'),
  ].join(
    '',
  )}</sheetData><mergeCells><mergeCell ref="A1:C1"/><mergeCell ref="A4:A8"/><mergeCell ref="B6:B7"/></mergeCells></worksheet>`;
  const workbook = (switches: string) => {
    const files = {
      'xl/workbook.xml':
        '<workbook xmlns:r="r"><sheets><sheet name="연동도표" r:id="b"/><sheet name="목록" r:id="a"/></sheets></workbook>',
      'xl/_rels/workbook.xml.rels':
        '<Relationships><Relationship Id="a" Target="worksheets/a.xml"/><Relationship Id="b" Target="/xl/worksheets/b.xml"/></Relationships>',
      'xl/sharedStrings.xml': '<sst><si><r><t>양</t></r><r><t>수</t></r><rPh><t>yangsu</t></rPh></si></sst>',
      'xl/styles.xml':
        '<styleSheet><numFmts><numFmt numFmtId="176" formatCode="000"/></numFmts><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="176"/></cellXfs></styleSheet>',
      'xl/worksheets/a.xml': list,
      'xl/worksheets/b.xml': `<worksheet><sheetData>${row(1, '역', '진로', '쇄정')}${row(2, '양수', 'R', switches)}</sheetData></worksheet>`,
    };
    return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, Buffer.from(xml)])));
  };

  test('joins its list and its interlocking table, with merged cells and formatted numbers', () => {
    expect(imported(workbook('021 (22)')).problems).toEqual([]);
    expect(stationsOf(workbook('021 (22)'))[0].elements).toMatchObject([
      { name: 'MODE' },
      { name: '021' },
      { name: '22' },
      {
        name: 'R',
        switches: expect.arrayContaining([
          { id: 1, position: 'normal' },
          { id: 2, position: 'reverse' },
        ]),
      },
      { name: '1T' },
    ]);
  });

  test('has its errors reported by sheet and row', () => {
    expect(imported(workbook('99')).problems).toMatchObject([
      { sheet: '연동도표', row: 2, message: 'station 양수 has no switch "99"' },
    ]);
  });
});
