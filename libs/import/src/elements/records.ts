import type { ElementKind } from '@gwanje/protocol';
import { listBriefly } from '@gwanje/territory';
import { type Text, translate } from '@gwanje/texts';
import { memoize } from '../collections';
import type { SheetRow } from '../tables/table';
import { parseId, looksLikeDate } from './cells';
import type { ElementColumn } from './columns';
import type { SheetSection } from './sections';
import { isSpare, parseKind } from './kind-names';

/** A position in the user's files. */
export interface RowLocation {
  file?: string;
  sheet?: string;
  row?: number;
}

export interface RowProblem extends RowLocation {
  severity: 'error' | 'warning';
  message: string;
  /** The message in Korean. Problems from the territory's own check have none. */
  ko?: string;
}

/** A row, with the values that it inherits from merged cells above it. */
export interface RowRecord {
  location: RowLocation;
  section: SheetSection;
  /** Empty if the sheet names no station. */
  station: string;
  stationName: string;
  /** Has a key only for the columns of its section. */
  cells: Partial<Record<ElementColumn, string>>;
}

export interface ElementRecord extends RowRecord {
  kind: ElementKind;
  name: string;
  id?: number;
}

export const isElement = (record: RowRecord): record is ElementRecord => 'kind' in record;

export function readSectionRecords(
  file: string | undefined,
  section: SheetSection,
  problems: RowProblem[],
): RowRecord[] {
  const { sheet, rows, impliedStation = '' } = section;
  const { form, columns, hex } = section.header;
  const hasStations = (columns.station ?? columns.stationCode) !== undefined;
  const columnIndexes = Object.entries(columns);
  const above = { station: impliedStation, stationName: '', kind: '', signal: '' };
  const filled: string[] = [];
  const kindNamed = memoize(parseKind);

  const recordOf = (row: SheetRow): RowRecord | ElementRecord | [] => {
    const location = { file, sheet, row: row.number };
    const report = (severity: RowProblem['severity'], text: Text): [] => {
      problems.push({ ...location, severity, message: text.en, ko: text.ko });
      return [];
    };
    const cells: RowRecord['cells'] = Object.fromEntries(
      columnIndexes.map(([column, at]) => [column, row.cells[at] ?? '']),
    );
    const own = cells.stationCode ?? cells.station;
    const nameCells = { list: cells.name, table: cells.route ?? cells.to ?? cells.name, layout: cells.track };
    const given = nameCells[form];
    const texts = row.cells.filter(Boolean);

    // A merged cell is saved with its text in the first row and nothing in the others.
    if (own && own !== above.station)
      Object.assign(above, { station: own, stationName: '', kind: '', signal: '' });
    if (!given && texts.length === 1 && !parseKind(cells.kind ?? '') && !cells.id)
      return report('warning', translate('sheet.loneCell', { cell: texts.join('') }));
    if (isSpare(cells.kind ?? '') && cells.id) return [];
    if (form === 'list' && !cells.kind && above.kind) filled.push(String(row.number));
    if (cells.kind !== undefined) above.kind = cells.kind ||= above.kind;
    above.stationName ||= cells.station ?? '';
    const sameSignal = cells.route === undefined || cells.route.startsWith(above.signal);
    if (form === 'table' && cells.signal !== undefined)
      above.signal = cells.signal ||= sameSignal ? above.signal : '';

    const problemsBefore = problems.length;
    const record = { location, section, station: above.station, stationName: above.stationName, cells };
    if (hasStations && !above.station) report('error', translate('sheet.noStation'));
    if (form === 'layout') return problems.length > problemsBefore ? [] : record;

    const kind =
      form === 'list' ? kindNamed(above.kind) : /입환|shunt/i.test(above.kind) ? 'shuntRoute' : 'route';
    const byEnds = form === 'table' && cells.route === undefined && cells.to;
    const name = byEnds ? `${cells.signal}-${cells.to}` : given;
    const id = cells.id ? parseId(cells.id, hex) : undefined;
    if (!above.kind && !kind) report('error', translate('sheet.noKind'));
    else if (!kind) report('error', translate('sheet.unknownKind', { kind: above.kind }));
    if (!name) report('error', translate('sheet.noName'));
    if (typeof id === 'object') report('error', id);
    if (!kind || !name || typeof id === 'object' || problems.length > problemsBefore) return [];
    if (looksLikeDate(name)) report('warning', translate('sheet.nameLooksLikeDate', { name }));
    return { ...record, kind, name, id };
  };

  const records = rows.flatMap(recordOf);
  const warnAtHeader = ({ en: message, ko }: Text): number =>
    problems.push({ file, sheet, row: section.headerRow, severity: 'warning', message, ko });
  if (impliedStation) warnAtHeader(translate('sheet.impliedStation', { station: impliedStation }));
  if (filled.length > 0) warnAtHeader(translate('sheet.inheritedKind', { rows: listBriefly(filled) }));
  return records;
}
