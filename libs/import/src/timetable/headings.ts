import { normalizeTerm } from '@gwanje/territory';

const HEADINGS = {
  number: '열차코드 열차번호 열번 열차 train trainno trainnumber trainnum traincode trainid trnno headcode',
  station: '역사명 역명 역 역이름 정차역 정차역명 정거장 정거장명 station stationname stop stopname location',
  stationCode: '역사코드 역코드 역번호 stationcode stationid stopid',
  arrive:
    '열차도착시간 열차도착시각 열차도착일시 도착시간 도착시각 도착 착 arrival arrivaltime arrive arrives arrivetime arr arrtime trainarrivaltime',
  depart:
    '열차출발시간 열차출발시각 열차출발일시 출발시간 출발시각 출발 발 시각 departure departuretime depart departs departtime dep deptime traindeparturetime time',
  pass: '통과 통과시간 통과시각 pass passtime passingtime',
  activity: '정차구분 정차구분명 정차유형 activity stoptype',
  days: '주중주말 평일휴일 요일 요일구분 운행요일 운행일 운행일자 운행구분 day days daytype dayofweek serviceday servicedays weekday weekdays weekdayweekend weektag runningdays operatingdays calendar date',
  direction: '방향 상하 상하행 상하행구분 상하구분 상하행선 direction dir updown',
  line: '호선 노선 노선명 선명 line linename route',
  class: '편성 열차종별 열차종류 열차등급 종별 등급 차종 class trainclass type traintype category formation',
  express: '급행여부 급행 express',
  origin: '출발역 시발역 기점 origin originstation from startstation departurestation',
  destination:
    '도착역 종착역 종점 행선지 destination destinationstation dest to terminus endstation arrivalstation',
  platform: '승강장 승강장번호 플랫폼 홈 착발선 번선 궤도 platform platformno platformcode track',
  sequence: '정차순서 역순서 운행순서 열차운행일련번호 sequence stopsequence seq stoporder',
  next: '연계열차 연계열차번호 반복열차 next nexttrain forms',
  remarks: '비고 remark remarks note notes',
  serial: '고유번호 순번 연번 번호 no id 소요시간 운행시간 duration',
} as const;

export type TimetableColumn = keyof typeof HEADINGS;

const COLUMNS = new Map(
  Object.entries(HEADINGS).flatMap(([column, words]) =>
    words.split(' ').map((word) => [word, column as TimetableColumn]),
  ),
);

/** Normalized spellings of a text: whole, without bracketed parts, and only the Korean part if it is multilingual. */
export function spellingsOf(text: string): string[] {
  const plain = text.normalize('NFKC').replace(/\(.*?\)|\[.*?\]/g, '');
  const korean = /^[\d ·.]*[가-힣][가-힣\d ·.]*(?= [^가-힣]+$)/.exec(plain.trim())?.[0] ?? '';
  return [...new Set([text, plain, korean].map(normalizeTerm))].filter(Boolean);
}

export const columnOf = (heading: string): TimetableColumn | undefined =>
  heading.length > 60
    ? undefined
    : spellingsOf(heading).flatMap((spelling) => COLUMNS.get(spelling) ?? [])[0];

export type TimetableColumns = Partial<Record<TimetableColumn, number>>;

/** If two columns have the same meaning, the first is used. */
export function columnsOf(cells: readonly string[]): TimetableColumns {
  const columns: TimetableColumns = {};
  for (const [index, cell] of cells.entries()) {
    const column = columnOf(cell);
    if (column) columns[column] ??= index;
  }
  return columns;
}

/** Removes the ".0" that some programs add to a whole number. */
export const stripDecimalZero = (cell: string): string =>
  cell.endsWith('0') ? cell.replace(/(?<=^\d+)\.00?$/, '') : cell;

/** Undoes what a spreadsheet does to a train number, such as 1,234 or 1.234E+03. */
export function parseTrainNumber(cell: string): string {
  const text = stripDecimalZero(cell.normalize('NFKC').toUpperCase());
  if (/^\d\.\d{3,}E\+0?[0-4]$/.test(text)) return String(Number(text));
  return text.replace(/^#|^(NAN|NULL)$|(?<=^\d\d?)[,. ](?=\d{3}$)/g, '');
}
