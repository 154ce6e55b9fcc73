import type { ElementKind } from '@gwanje/protocol';
import { some } from '../names';
import type { Row, Table } from '../tables/table';
import { idOf, looksLikeDate } from './cells';
import { type Column, type Header, isSpare, kindOf } from './terms';

/** Where something stands in the user's file. */
export interface Place {
  sheet?: string;
  row?: number;
}

export interface RowProblem extends Place {
  severity: 'error' | 'warning';
  message: string;
}

/** One row, understood. */
export interface ElementRecord {
  place: Place;
  station: string;
  stationName: string;
  kind: ElementKind;
  name: string;
  id?: number;
  /** From an interlocking table, which describes routes that a list may name too. */
  ofTable: boolean;
  signal: string;
  tracks: string;
  switches: string;
}

export function recordsOf(
  { name: sheet, rows }: Table<Header>,
  { columns, hex }: Header,
  problems: RowProblem[],
): ElementRecord[] {
  const ofTable = columns.kind === undefined || columns.name === undefined;
  const above = { station: '', stationName: '', kind: '' };
  const filled: string[] = [];

  const recordOf = ({ number, cells }: Row): ElementRecord[] => {
    const place = { sheet, row: number };
    const report = (severity: RowProblem['severity'], message: string): [] => {
      problems.push({ ...place, severity, message });
      return [];
    };
    const cell = (column: Column): string => cells[columns[column] ?? -1] ?? '';
    const name = cell(ofTable ? 'route' : 'name');
    const own = columns.stationCode === undefined ? cell('station') : cell('stationCode');
    const texts = cells.filter(Boolean);
    if (!name && texts.length === 1 && !kindOf(cell('kind')) && !cell('id')) {
      // It may head the rows below it, as a merged cell would.
      if (own) Object.assign(above, { station: own, stationName: '', kind: '' });
      return report('warning', `"${texts.join('')}" stands alone, and is not taken for an element`);
    }
    if (isSpare(cell('kind')) && cell('id')) return [];

    // A merged cell is saved as its text in the first row, and nothing in the others.
    if (own && own !== above.station) Object.assign(above, { station: own, stationName: '', kind: '' });
    if (!ofTable && !cell('kind') && above.kind) filled.push(String(number));
    above.kind = cell('kind') || above.kind;
    above.stationName ||= cell('station');

    const faults = problems.length;
    const kind = ofTable
      ? kindOf(above.kind) === 'shuntRoute'
        ? 'shuntRoute'
        : 'route'
      : kindOf(above.kind);
    const id = cell('id') ? idOf(cell('id'), hex) : undefined;
    if (!above.station) report('error', 'the station is missing');
    if (!kind)
      report(
        'error',
        above.kind
          ? `"${above.kind}" is no kind of element; write one like switch or 선로전환기, from section 3.8`
          : 'the kind is missing',
      );
    if (!name) report('error', 'the name is missing');
    if (typeof id === 'string') report('error', id);
    if (!kind || typeof id === 'string' || problems.length > faults) return [];
    if (looksLikeDate(name))
      report(
        'warning',
        `the name "${name}" looks like a date that Excel made; format the column as text, and type it again`,
      );
    const { station, stationName } = above;
    return [
      {
        place,
        station,
        stationName,
        kind,
        name,
        id,
        ofTable,
        signal: cell('signal'),
        tracks: cell('tracks'),
        switches: cell('switches'),
      },
    ];
  };

  const records = rows.flatMap(recordOf);
  if (filled.length > 0) {
    problems.push({
      sheet,
      severity: 'warning',
      message: `rows with no kind take that of the row above, as in a merged cell: ${some(filled)}`,
    });
  }
  return records;
}
