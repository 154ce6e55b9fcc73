import { type DayType, WEEKDAYS } from '@gwanje/territory';
import { unpack } from '../archive';
import type { Place } from '../elements/records';
import { tidy } from '../names';
import { readTables } from '../tables/table';
import { InputError } from '../text';
import { dayType, parseDate } from './days';
import { checkLines } from './limits';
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
const NEEDED = ['stops', 'trips', 'stop_times'] as const;

type FileName = keyof typeof FILES;

export interface FeedRecord extends Place {
  get: (column: string) => string;
}

/** The name in GTFS of a file of the archive, which may lie in a folder. */
export function gtfsName(path: string): FileName | undefined {
  const name = /^(?!__MACOSX)(?:.*[/\\])?(\w+)\.(?:txt|csv)$/i.exec(path)?.[1]?.toLowerCase() ?? '';
  return Object.hasOwn(FILES, name) ? (name as FileName) : undefined;
}

/** The files of a GTFS archive, as records. */
export class Feed {
  private readonly files = new Map<FileName | undefined, Uint8Array>();

  constructor(bytes: Uint8Array) {
    for (const [path, content] of unpack(bytes, (name) => gtfsName(name) !== undefined)) {
      if (this.files.has(gtfsName(path)))
        throw new InputError(`the archive holds two feeds: ${path} is the second of its name`);
      this.files.set(gtfsName(path), content);
    }
    const missing: string[] = NEEDED.filter((name) => !this.files.has(name));
    if (!this.files.has('calendar') && !this.files.has('calendar_dates')) missing.push('calendar');
    if (missing.length > 0)
      throw new InputError(`the GTFS feed has no ${missing.map((name) => `${name}.txt`).join(' and no ')}`);
  }

  *records(name: FileName): Generator<FeedRecord> {
    const sheet = `${name}.txt`;
    const { columns, rows } = this.table(name);
    for (const { number: row, cells } of rows)
      yield { sheet, row, get: (column) => cells[columns.get(column) ?? cells.length] ?? '' };
  }

  /** By `service_id`. */
  calendars(problems: TimetableProblem[]): Map<string, DayType> {
    const types = new Map<string, DayType>();
    const typeOf = ({ get }: FeedRecord): DayType => {
      const id = get('service_id');
      const type =
        types.get(id) ?? dayType(id === tidy(id) && id ? id : `${tidy(id, 100)} #${types.size}`, {});
      types.set(id, type);
      return type;
    };
    const dateIn = (record: FeedRecord, column: string): string | undefined => {
      const [date, cell] = [parseDate(record.get(column)), quoted(record.get(column))];
      if (!date)
        problems.push(
          error(
            record,
            `${column} ${cell} is no date like 20261225`,
            `${column} ${cell}은(는) 20261225 형식의 날짜가 아닙니다`,
          ),
        );
      return date;
    };
    for (const record of this.records('calendar')) {
      const [from, until] = [dateIn(record, 'start_date'), dateIn(record, 'end_date')];
      const flags = FILES.calendar.slice(1).map(record.get);
      const type = typeOf(record);
      if (flags.some((flag) => flag !== '0' && flag !== '1'))
        problems.push(error(record, 'each weekday must be 0 or 1', '요일 값은 0 또는 1이어야 합니다'));
      if (from && until && until < from)
        problems.push(error(record, 'it ends before it begins', '종료일이 시작일보다 빠릅니다'));
      else if (from && until)
        Object.assign(type, { from, until, weekdays: WEEKDAYS.filter((_, day) => flags[day] === '1') });
    }
    for (const record of this.records('calendar_dates')) {
      const [date, kind] = [dateIn(record, 'date'), record.get('exception_type')];
      if (kind !== '1' && kind !== '2')
        problems.push(error(record, 'exception_type must be 1 or 2', 'exception_type은 1 또는 2여야 합니다'));
      else if (date) typeOf(record)[kind === '1' ? 'also' : 'except'].push(date);
    }
    return types;
  }

  private table(name: FileName): {
    columns: Map<string, number>;
    rows: { number: number; cells: string[] }[];
  } {
    const bytes = this.files.get(name) ?? new Uint8Array();
    const needed: readonly string[] = FILES[name];
    try {
      checkLines(bytes);
      const [table] = readTables(bytes, (cells) => {
        const columns = new Map(cells.map((cell, index) => [cell.toLowerCase(), index]));
        return needed.every((column) => columns.has(column)) ? columns : undefined;
      });
      if (table?.rows.length && !table.header)
        throw new InputError(`it needs the columns ${needed.join(', ')}`);
      return { columns: table?.header?.meaning ?? new Map<string, number>(), rows: table?.rows ?? [] };
    } catch (fault) {
      throw fault instanceof InputError ? new InputError(`${name}.txt: ${fault.message}`) : fault;
    }
  }
}
