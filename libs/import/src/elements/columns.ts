import { normalizeTerm } from '@gwanje/territory';
import { termVariants } from './kind-names';

/** The headings that are recognised for each column. An export writes the first in English and the second in Korean. */
const STATION_HEADINGS = {
  stationCode: ['station code', '역코드', '역 약호'],
  station: ['station', '역', 'station name', '역명', '역 이름', '역사명', '정거장', '정거장명'],
  platform: ['platform', '승강장', '승강장 번호', '플랫홈 번호'],
  lengthM: ['length (m)', '길이(m)', 'length', '길이'],
};

const ELEMENT_HEADINGS = {
  ...STATION_HEADINGS,
  kind: [
    'kind',
    '종류',
    'element kind',
    'element type',
    '설비 종류',
    '엘리먼트 종류',
    'type',
    '종별',
    '구분',
    '유형',
  ],
  name: [
    'name',
    '명칭',
    'element name',
    '설비명',
    '설비 명칭',
    '엘리먼트명',
    '엘리먼트 명칭',
    '이름',
    'element',
  ],
  id: [
    'ID',
    'ID',
    'element id',
    '엘리먼트 ID',
    '엘리먼트(Element) ID',
    '아이디',
    '설비 ID',
    'ID 번호',
    'hex id',
    'id hex',
  ],
  boundary: ['boundary', '경계', '경계 궤도'],
  route: ['route', '진로', 'route name', '진로명', '진로 명칭'],
  signal: ['signal', '신호기', '신호기명', '출발점', 'entrance', 'from', 'start signal', 'entry signal'],
  to: ['to', '도착점', 'exit', 'destination'],
  tracks: [
    'tracks',
    '궤도회로',
    'track circuits',
    '궤도',
    '신호제어',
    '신호제어 및 철사쇄정',
    'track',
    '경유 궤도',
  ],
  switches: [
    'switches',
    '선로전환기',
    'points',
    '전철기',
    '쇄정',
    'switch',
    'switch positions',
    '선로전환기 쇄정',
    'locking',
  ],
  approach: ['approach', '접근쇄정', 'approach locking', '접근 또는 보류쇄정', '접근 궤도'],
  block: ['block direction', '폐색방향'],
  nextSignal: ['next signal', '다음 신호기'],
  conflicts: ['conflicts', '대항진로', 'conflicting routes', '지장진로'],
  callOn: ['call-on', '유도'],
};

const LINE_END_HEADINGS = {
  ends: ['ends', '끝'],
  switch: ['switch', '선로전환기'],
  circuit: ['circuit', '궤도회로'],
  spur: ['spur', '인상선'],
  starting: ['starting', '출발신호기'],
  shuntOut: ['shunt out', '입환 진출'],
  home: ['home', '장내신호기'],
  shuntIn: ['shunt in', '입환 진입'],
  plain: ['plain', '구내궤도'],
  block: ['block', '폐색궤도'],
  direction: ['direction', '폐색방향'],
};

const lineEndHeadings = <Side extends string>(
  side: Side,
  korean: string,
): Record<`${Side}.${keyof typeof LINE_END_HEADINGS}`, string[]> =>
  Object.fromEntries(
    Object.entries(LINE_END_HEADINGS).map(([key, [en, ko]]) => [
      `${side}.${key}`,
      [`${side} ${en}`, `${korean} ${ko}`],
    ]),
  ) as never;

/** Apart from the station's columns, these are named after the keys of a layout entry. */
const LAYOUT_HEADINGS = {
  ...STATION_HEADINGS,
  kind: ['layout', '배선'],
  track: ['track', '궤도', 'from', '궤도회로', '명칭', 'name'],
  to: ['to', '상대 궤도'],
  end: ['end', '위치'],
  runs: ['runs', '운행 방향'],
  toward: ['toward', '연결 본선'],
  inner: ['inner', '안쪽'],
  switch: ['switch', '선로전환기'],
  circuits: ['circuits', '건넘선 궤도회로'],
  ...lineEndHeadings('left', '왼쪽'),
  ...lineEndHeadings('right', '오른쪽'),
};

export type ElementColumn = keyof typeof ELEMENT_HEADINGS | keyof typeof LAYOUT_HEADINGS;
type Headings = Partial<Record<ElementColumn, string[]>>;

/** An element list, an interlocking table, or a station layout. */
export type ElementSheetForm = 'list' | 'table' | 'layout';

export const HEADINGS: Record<ElementSheetForm, Headings> = {
  list: ELEMENT_HEADINGS,
  table: ELEMENT_HEADINGS,
  layout: LAYOUT_HEADINGS,
};

export interface SectionHeader {
  form: ElementSheetForm;
  columns: Partial<Record<ElementColumn, number>>;
  /** The ID column is hexadecimal, with or without a prefix. */
  hex: boolean;
}

const KNOWN_HEADINGS = new Set(
  [ELEMENT_HEADINGS, LAYOUT_HEADINGS].flatMap((each) => Object.values(each).flat().map(normalizeTerm)),
);

export const isHeading = (cell: string): boolean =>
  cell !== '' && !/^\d/.test(cell) && termVariants(cell).some((term) => KNOWN_HEADINGS.has(term));

export function findColumns(cells: readonly string[], form: ElementSheetForm): SectionHeader['columns'] {
  const terms = cells.map(termVariants);
  const found = Object.entries(HEADINGS[form]).flatMap(([column, headings]) => {
    // A heading may be followed by a remark in brackets, or be in brackets after its translation.
    const indexes = [0, 1].flatMap((depth) =>
      headings.map((heading) => terms.findIndex((term) => term[depth] === normalizeTerm(heading))),
    );
    const place = indexes.find((index) => index >= 0);
    return place === undefined ? [] : [[column, place] as const];
  });
  const columns: SectionHeader['columns'] = Object.fromEntries(found);
  // 역(코드) matches both headings, but is only the code.
  if (columns.station === columns.stationCode) delete columns.station;
  return columns;
}

export function parseHeader(cells: readonly string[]): SectionHeader | undefined {
  const layoutColumns = findColumns(cells, 'layout');
  const columns = findColumns(cells, 'list');
  const has = (...any: ElementColumn[]): boolean => any.some((column) => columns[column] !== undefined);
  const hex = /hex|16/i.test(cells[columns.id ?? -1] ?? '');
  if (has('kind') && has('name') && !(has('to') && !has('id'))) return { form: 'list', columns, hex };
  if (layoutColumns.kind !== undefined && layoutColumns.track !== undefined)
    return { form: 'layout', columns: layoutColumns, hex };
  const named = has('route') || (has('signal') && has('name', 'to'));
  return named && has('signal', 'tracks', 'switches') ? { form: 'table', columns, hex } : undefined;
}
