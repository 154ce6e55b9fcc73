import { readTables, type SheetTable } from '../tables/table';
import { type TimetableColumns, columnsOf } from './headings';
import { checkRowLimit } from './limits';
import { isLongForm, readLongForm } from './long-form';
import { joinTripParts } from './stop-order';
import { error, type TimetableProblem, type Trip, warning } from './trip';
import { isWideForm, readWideForm } from './wide-form';

interface Header {
  form: 'long' | 'wide';
  columns: TimetableColumns;
}

function headerOf(cells: string[]): Header | undefined {
  const columns = columnsOf(cells);
  if (isLongForm(columns)) return { form: 'long', columns };
  return isWideForm(cells, columns) ? { form: 'wide', columns } : undefined;
}

/** Reads the trips of a CSV file or workbook, in the long or the wide form. */
export function readTabular(
  bytes: Uint8Array,
  problems: TimetableProblem[],
): { form?: Header['form']; trips: Trip[] } {
  const tables = readTables(bytes, headerOf);
  checkRowLimit(tables.reduce((sum, { rows }) => sum + rows.length, 0));
  const form = tables.find(({ header }) => header)?.header?.meaning.form;
  const trips = tables.flatMap((table) => {
    const { header } = table;
    if (!header) {
      if (table.rows.length > 0 || !form)
        problems.push({ ...missingHeaderProblem(table), severity: form ? 'warning' : 'error' });
      return [];
    }
    if (header.meaning.form === 'long') return readLongForm(table, header.meaning.columns, problems);
    if (header.row.cells.filter((cell) => /^[A-Z]?\d+$/.test(cell)).length < 2)
      return readWideForm(table, header.row, problems);
    problems.push(error({ sheet: table.name, row: header.row.number }, 'timetable.transposed'));
    return [];
  });
  return { form, trips: joinTripParts(trips) };
}

/** Names the columns missing from the row that most resembles a header. */
function missingHeaderProblem({ name: sheet, rows }: SheetTable<Header>): TimetableProblem {
  const [best] = rows
    .slice(0, 50)
    .map(({ number, cells }) => ({
      row: number,
      columns: columnsOf(cells.flatMap((cell) => cell.split(/[\t;|]/))),
    }))
    .sort((a, b) => Object.keys(b.columns).length - Object.keys(a.columns).length);
  if (!best) return warning({ sheet }, 'timetable.emptySheet');
  const { number, station, stationCode, arrive, depart } = best.columns;
  const lacking = [
    ...(number === undefined ? ['열차코드 (train)'] : []),
    ...((station ?? stationCode) === undefined ? ['역사명 (station)'] : []),
    ...((arrive ?? depart) === undefined ? ['열차도착시간 (arrival)', '열차출발시간 (departure)'] : []),
  ];
  const row = Object.keys(best.columns).length > 1 ? best.row : undefined;
  return warning({ sheet, row }, 'timetable.noHeader', { columns: lacking.join(', ') });
}
