import { ELEMENT_KINDS, type ElementKind, KIND_NAMES } from '@gwanje/protocol';
import { bare } from '../tables/table';

/** What engineers write, besides each kind's own name in the territory file, in English and in Korean. */
const OTHER_NAMES: Partial<Record<ElementKind, string[]>> = {
  mode: ['모드', '운전모드', '운영모드', 'operation mode'],
  power: ['전원'],
  eis: ['연동장치', 'electronic interlocking'],
  switch: ['전철기', '전환기', 'point', 'points', 'turnout'],
  mainSignal: ['신호기', '장내신호기', '출발신호기', 'signal', 'home signal', 'starting signal'],
  stationBlockSignal: ['구내자동폐색신호기'],
  blockSignal: ['자동폐색신호기'],
  shuntSignal: ['입환표지', 'shunting signal'],
  route: ['주진로', 'main route'],
  shuntRoute: ['shunting route'],
  track: ['궤도', '궤도회로', '구내궤도회로', 'track circuit', 'station track'],
  blockTrack: ['폐색궤도회로', 'block track circuit'],
  allStop: ['신호기 일괄정지 제어', '일괄정지'],
  obstacleDetector: ['지장물검지'],
  dragDetector: ['끌림검지', '끌림물검지장치'],
  neutralSection: ['절연구간예고', '절연구간'],
  heater: ['히터', '전철기 히터', 'point heater'],
  misc: ['기타', 'other'],
};

const KINDS = new Map(
  ELEMENT_KINDS.flatMap((kind) =>
    [kind, KIND_NAMES[kind].en, KIND_NAMES[kind].ko, ...(OTHER_NAMES[kind] ?? [])].map(
      (name) => [bare(name), kind] as const,
    ),
  ),
);

/** A term as a whole, then what stands before and within its brackets: section 3.8 writes 입환 신호기(입환표지 포함). */
function readings(text: string): string[] {
  const [, before = '', within = ''] = /^([^([]*)[([]([^)\]]*)/.exec(text.normalize('NFKC')) ?? [];
  return [text, before, within].map(bare);
}

export function kindOf(text: string): ElementKind | undefined {
  const [whole, before, within] = readings(text.replace(/^\d+\s*[.)]\s*/, '')).map((term) => KINDS.get(term));
  // In 진로(입환진로), the brackets narrow the kind.
  return whole ?? within ?? before;
}

export const isSpare = (text: string): boolean => ['예비', 'spare'].includes(bare(text));

const HEADINGS = {
  stationCode: ['station code', '역코드', '역 약호'],
  station: ['station', 'station name', '역', '역명', '역 이름', '역사명', '정거장', '정거장명'],
  kind: [
    'kind',
    'element kind',
    'element type',
    '종류',
    '설비 종류',
    '엘리먼트 종류',
    'type',
    '종별',
    '구분',
    '유형',
  ],
  name: [
    'name',
    'element name',
    '명칭',
    '설비명',
    '설비 명칭',
    '엘리먼트명',
    '엘리먼트 명칭',
    '이름',
    'element',
  ],
  id: [
    'id',
    'element id',
    '엘리먼트 ID',
    '엘리먼트(Element) ID',
    '아이디',
    '설비 ID',
    'ID 번호',
    'hex id',
    'id hex',
  ],
  route: ['route', 'route name', '진로', '진로명', '진로 명칭'],
  signal: ['signal', '신호기', '신호기명', '출발점'],
  tracks: ['tracks', 'track circuits', '궤도', '궤도회로', '신호제어', '신호제어 및 철사쇄정'],
  switches: ['switches', 'points', '선로전환기', '전철기', '쇄정'],
};

export type Column = keyof typeof HEADINGS;

export interface Header {
  columns: Partial<Record<Column, number>>;
  /** Its IDs are hexadecimal, with or without a prefix. */
  hex: boolean;
}

export function columnsIn(cells: readonly string[]): Header['columns'] {
  const terms = cells.map(readings);
  const found = Object.entries(HEADINGS).flatMap(([column, headings]) => {
    const places = [0, 1].flatMap((depth) =>
      headings.map((heading) => terms.findIndex((term) => term[depth] === bare(heading))),
    );
    const place = places.find((index) => index >= 0);
    return place === undefined ? [] : [[column, place] as const];
  });
  const columns: Header['columns'] = Object.fromEntries(found);
  // 역(코드) is one column, not two.
  if (columns.station === columns.stationCode) delete columns.station;
  return columns;
}

/** An element list has a kind and a name; an interlocking table has a route, and something to say of it. */
export function headerOf(cells: string[]): Header | undefined {
  const columns = columnsIn(cells);
  const has = (...any: Column[]): boolean => any.some((column) => columns[column] !== undefined);
  const whole = (has('kind') && has('name')) || (has('route') && has('signal', 'tracks', 'switches'));
  return whole && has('station', 'stationCode')
    ? { columns, hex: /hex|16/i.test(cells[columns.id ?? -1] ?? '') }
    : undefined;
}
