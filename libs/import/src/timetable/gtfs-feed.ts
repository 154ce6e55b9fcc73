import { type DayType, WEEKDAYS } from '@gwanje/territory';
import { unzipFiles } from '../zip';
import type { RowLocation } from '../elements/records';
import { sanitizeName } from '../names';
import { readTables, type SheetRow } from '../tables/table';
import { InputError } from '../text';
import { dayType, parseDate } from './days';
import { checkLineLimit } from './limits';
import { error, quoted, type TimetableProblem } from './trip';

/** The files that are read, and the columns that each must have. */
const FILES = {
  agency: [],
  stops: ['stop_id'],
  routes: ['route_id'],
  trips: ['trip_id', 'service_id'],
  stop_times: ['trip_id', 'stop_id', 'stop_sequence'],
  calendar: ['service_id', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'],
  calendar_dates: ['service_id', 'date', 'exception_type'],
  frequencies: ['trip_id', 'start_time', 'end_time', 'headway_secs'],
} as const;
const REQUIRED_FILES = ['stops', 'trips', 'stop_times'] as const;

type FileName = keyof typeof FILES;

export interface GtfsRecord extends RowLocation {
  get: (column: string) => string;
}

/** Which GTFS file a path in the archive is, if any. The feed may be inside a folder. */
export function gtfsName(path: string): FileName | undefined {
  const name = /^(?!__MACOSX)(?:.*[/\\])?(\w+)\.(?:txt|csv)$/i.exec(path)?.[1]?.toLowerCase() ?? '';
  return Object.hasOwn(FILES, name) ? (name as FileName) : undefined;
}

/** The files of a GTFS archive, as records. */
export class GtfsFeed {
  private readonly files = new Map<FileName | undefined, Uint8Array>();

  constructor(bytes: Uint8Array) {
    for (const [path, content] of unzipFiles(bytes, (name) => gtfsName(name) !== undefined)) {
      if (this.files.has(gtfsName(path)))
        throw new InputError(`the archive holds two feeds: ${path} is the second of its name`);
      this.files.set(gtfsName(path), content);
    }
    const missing: string[] = REQUIRED_FILES.filter((name) => !this.files.has(name));
    if (!this.files.has('calendar') && !this.files.has('calendar_dates')) missing.push('calendar');
    if (missing.length > 0)
      throw new InputError(`the GTFS feed has no ${missing.map((name) => `${name}.txt`).join(' and no ')}`);
  }

  *records(name: FileName): Generator<GtfsRecord> {
    const sheet = `${name}.txt`;
    const { columns, rows } = this.table(name);
    for (const { number: row, cells } of rows)
      yield { sheet, row, get: (column) => cells[columns.get(column) ?? cells.length] ?? '' };
  }

  /** The day types, by `service_id`. */
  calendars(problems: TimetableProblem[]): Map<string, DayType> {
    const types = new Map<string, DayType>();
    const typeOf = ({ get }: GtfsRecord): DayType => {
      const id = get('service_id');
      const type =
        types.get(id) ??
        dayType(id === sanitizeName(id) && id ? id : `${sanitizeName(id, 100)} #${types.size}`, {});
      types.set(id, type);
      return type;
    };
    const dateIn = (record: GtfsRecord, column: string): string | undefined => {
      const [date, cell] = [parseDate(record.get(column)), quoted(record.get(column))];
      if (!date) problems.push(error(record, 'gtfs.badDate', { column, cell }));
      return date;
    };
    for (const record of this.records('calendar')) {
      const [from, until] = [dateIn(record, 'start_date'), dateIn(record, 'end_date')];
      const flags = FILES.calendar.slice(1).map(record.get);
      const type = typeOf(record);
      if (flags.some((flag) => flag !== '0' && flag !== '1')) problems.push(error(record, 'gtfs.badWeekday'));
      if (from && until && until < from) problems.push(error(record, 'gtfs.endsBeforeStart'));
      else if (from && until)
        Object.assign(type, { from, until, weekdays: WEEKDAYS.filter((_, day) => flags[day] === '1') });
    }
    for (const record of this.records('calendar_dates')) {
      const [date, kind] = [dateIn(record, 'date'), record.get('exception_type')];
      if (kind !== '1' && kind !== '2') problems.push(error(record, 'gtfs.badExceptionType'));
      else if (date) typeOf(record)[kind === '1' ? 'also' : 'except'].push(date);
    }
    return types;
  }

  private table(name: FileName): { columns: Map<string, number>; rows: SheetRow[] } {
    const bytes = this.files.get(name) ?? new Uint8Array();
    const needed: readonly string[] = FILES[name];
    try {
      checkLineLimit(bytes);
      const [table] = readTables(bytes, (cells) => {
        const columns = new Map(cells.map((cell, index) => [cell.toLowerCase(), index]));
        return needed.every((column) => columns.has(column)) ? columns : undefined;
      });
      if (table?.rows.length && !table.header)
        throw new InputError(`it needs the columns ${needed.join(', ')}`);
      return { columns: table?.header?.meaning ?? new Map<string, number>(), rows: table?.rows ?? [] };
    } catch (cause) {
      throw cause instanceof InputError ? new InputError(`${name}.txt: ${cause.message}`) : cause;
    }
  }
}
