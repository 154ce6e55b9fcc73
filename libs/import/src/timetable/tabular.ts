import { some } from '../names';
import { readTables, type Table } from '../tables/table';
import { type Columns, columnsOf } from './headings';
import { checkRows } from './limits';
import { isLongForm, longTrips } from './long';
import { joinParts } from './order';
import { error, type TimetableProblem, type Trip, warning } from './trip';
import { isWideForm, wideTrips } from './wide';

interface Header {
  form: 'long' | 'wide';
  columns: Columns;
}

function headerOf(cells: string[]): Header | undefined {
  const columns = columnsOf(cells);
  if (isLongForm(columns)) return { form: 'long', columns };
  return isWideForm(cells, columns) ? { form: 'wide', columns } : undefined;
}

/** The trains of a CSV file or a workbook, in either of the two Korean forms. */
export function readTabular(
  bytes: Uint8Array,
  problems: TimetableProblem[],
): { form?: Header['form']; trips: Trip[] } {
  const tables = readTables(bytes, headerOf);
  checkRows(tables.reduce((sum, { rows }) => sum + rows.length, 0));
  const form = tables.find(({ header }) => header)?.header?.meaning.form;
  const trips = tables.flatMap((table) => {
    const { header } = table;
    if (!header) {
      if (table.rows.length > 0 || !form)
        problems.push({ ...noHeader(table), severity: form ? 'warning' : 'error' });
      return [];
    }
    if (header.meaning.form === 'long') return longTrips(table, header.meaning.columns, problems);
    if (header.row.cells.filter((cell) => /^[A-Z]?\d+$/.test(cell)).length < 2)
      return wideTrips(table, header.row, problems);
    problems.push(
      error(
        { sheet: table.name, row: header.row.number },
        'this sheet has a column for each train; paste it transposed, so that it has a row for each',
        '열차가 열 방향으로 놓여 있습니다. 행/열을 바꿔 붙여 넣어 한 행에 한 열차가 되게 하십시오',
      ),
    );
    return [];
  });
  return { form, trips: joinParts(trips) };
}

/** Names what the row that is most like a header lacks. */
function noHeader({ name: sheet, rows }: Table<Header>): TimetableProblem {
  const [best] = rows
    .slice(0, 50)
    .map(({ number, cells }) => ({
      row: number,
      columns: columnsOf(cells.flatMap((cell) => cell.split(/[\t;|]/))),
    }))
    .sort((a, b) => Object.keys(b.columns).length - Object.keys(a.columns).length);
  if (!best) return warning({ sheet }, 'it is empty', '내용이 없습니다');
  const { number, station, stationCode, arrive, depart } = best.columns;
  const lacking = [
    ...(number === undefined ? ['열차코드 (train)'] : []),
    ...((station ?? stationCode) === undefined ? ['역사명 (station)'] : []),
    ...((arrive ?? depart) === undefined ? ['열차도착시간 (arrival)', '열차출발시간 (departure)'] : []),
  ];
  return warning(
    { sheet, row: Object.keys(best.columns).length > 1 ? best.row : undefined },
    `no timetable is found here: there is no column headed ${some(lacking)}`,
    `시각표를 찾을 수 없습니다. 다음 열이 없습니다: ${lacking.join(', ')}`,
  );
}
