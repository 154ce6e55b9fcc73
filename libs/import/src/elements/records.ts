import type { ElementKind } from '@gwanje/protocol';
import { remembering } from '../groups';
import { some } from '../names';
import type { Row } from '../tables/table';
import { idOf, looksLikeDate } from './cells';
import type { Column } from './columns';
import type { Section } from './sections';
import { isSpare, kindOf } from './terms';

/** Where something stands in the user's files. */
export interface Place {
  file?: string;
  sheet?: string;
  row?: number;
}

export interface RowProblem extends Place {
  severity: 'error' | 'warning';
  message: string;
  /** The same in Korean. What the territory's own check finds has none. */
  ko?: string;
}

/** A row, with what it takes from merged cells above it. */
export interface RowRecord {
  place: Place;
  section: Section;
  /** Empty if nothing names it. */
  station: string;
  stationName: string;
  /** Only the columns that its section has are here. */
  cells: Partial<Record<Column, string>>;
}

export interface ElementRecord extends RowRecord {
  kind: ElementKind;
  name: string;
  id?: number;
}

export const isElement = (record: RowRecord): record is ElementRecord => 'kind' in record;

export function recordsOf(file: string | undefined, section: Section, problems: RowProblem[]): RowRecord[] {
  const { sheet, rows, namedFor = '' } = section;
  const { form, columns, hex } = section.header;
  const hasStations = (columns.station ?? columns.stationCode) !== undefined;
  const places = Object.entries(columns);
  const above = { station: namedFor, stationName: '', kind: '', signal: '' };
  const filled: string[] = [];
  const kindNamed = remembering(kindOf);

  const recordOf = (row: Row): RowRecord | ElementRecord | [] => {
    const place = { file, sheet, row: row.number };
    const report = (severity: RowProblem['severity'], message: string, ko: string): [] => {
      problems.push({ ...place, severity, message, ko });
      return [];
    };
    const cells: RowRecord['cells'] = Object.fromEntries(
      places.map(([column, at]) => [column, row.cells[at] ?? '']),
    );
    const own = cells.stationCode ?? cells.station;
    const given = { list: cells.name, table: cells.route ?? cells.to ?? cells.name, layout: cells.track }[
      form
    ];
    const texts = row.cells.filter(Boolean);

    // A merged cell is saved as its text in the first row, and nothing in the others.
    if (own && own !== above.station)
      Object.assign(above, { station: own, stationName: '', kind: '', signal: '' });
    if (!given && texts.length === 1 && !kindOf(cells.kind ?? '') && !cells.id)
      return report(
        'warning',
        `"${texts.join('')}" stands alone, and is not taken for an element`,
        `"${texts.join('')}"만 있는 행은 엘리먼트로 보지 않습니다`,
      );
    if (isSpare(cells.kind ?? '') && cells.id) return [];
    if (form === 'list' && !cells.kind && above.kind) filled.push(String(row.number));
    if (cells.kind !== undefined) above.kind = cells.kind ||= above.kind;
    above.stationName ||= cells.station ?? '';
    const sameSignal = cells.route === undefined || cells.route.startsWith(above.signal);
    if (form === 'table' && cells.signal !== undefined)
      above.signal = cells.signal ||= sameSignal ? above.signal : '';

    const faults = problems.length;
    const record = { place, section, station: above.station, stationName: above.stationName, cells };
    if (hasStations && !above.station) report('error', 'the station is missing', '역이 없습니다');
    if (form === 'layout') return problems.length > faults ? [] : record;

    const kind =
      form === 'list' ? kindNamed(above.kind) : /입환|shunt/i.test(above.kind) ? 'shuntRoute' : 'route';
    const byEnds = form === 'table' && cells.route === undefined && cells.to;
    const name = byEnds ? `${cells.signal}-${cells.to}` : given;
    const id = cells.id ? idOf(cells.id, hex) : undefined;
    if (!kind)
      report(
        'error',
        above.kind
          ? `"${above.kind}" is no kind of element; write one like switch or 선로전환기, from section 3.8`
          : 'the kind is missing',
        above.kind
          ? `"${above.kind}"은(는) 엘리먼트 종류가 아닙니다. 선로전환기처럼 표준 3.8절의 이름으로 쓰십시오`
          : '종류가 없습니다',
      );
    if (!name) report('error', 'the name is missing', '명칭이 없습니다');
    if (typeof id === 'object') report('error', id.en, id.ko);
    if (!kind || !name || typeof id === 'object' || problems.length > faults) return [];
    if (looksLikeDate(name))
      report(
        'warning',
        `the name "${name}" looks like a date that Excel made; format the column as text, and type it again`,
        `명칭 "${name}"은(는) 엑셀이 날짜로 바꾼 것 같습니다. 열 서식을 텍스트로 바꾸고 다시 입력하십시오`,
      );
    return { ...record, kind, name, id };
  };

  const records = rows.flatMap(recordOf);
  const remark = (message: string, ko: string): number =>
    problems.push({ file, sheet, row: section.headerRow, severity: 'warning', message, ko });
  if (namedFor)
    remark(
      `there is no column "station" (역), so these rows are taken to be of ${namedFor}`,
      `"역" 열이 없어 ${namedFor}의 행으로 봅니다`,
    );
  if (filled.length > 0)
    remark(
      `rows with no kind take that of the row above, as in a merged cell: ${some(filled)}`,
      `종류가 빈 행은 병합된 셀처럼 윗행의 종류를 따릅니다: ${some(filled)}`,
    );
  return records;
}
