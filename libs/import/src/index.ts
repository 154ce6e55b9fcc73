export { decodeText, InputError } from './text';
export { importTs2, type Ts2Import } from './ts2/import';
export { type ElementsImport, importElements } from './elements/import';
export type { RowProblem } from './elements/records';
export { readTables, type Row, type Table } from './tables/table';
export { parseDate } from './timetable/days';
export { importTimetable, type TimetableImport, type TimetableOptions } from './timetable/import';
export { withTimetable } from './timetable/write';
