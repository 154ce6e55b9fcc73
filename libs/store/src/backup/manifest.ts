/** Every table of ours, each after those that it refers to. The journal's partitions are made from `journal_days`. */
export const TABLES = [
  'journal_head',
  'journal_days',
  'journal_slices',
  'commands',
  'territories',
  'timetables',
  'users',
  'logins',
  'journal',
] as const;

export const MANIFEST_ENTRY = 'manifest.json';

/** A backup is a zip of this and one file for each table, in the text form of PostgreSQL's COPY. */
export interface Manifest {
  gwanjeBackup: 1;
  createdAt: string;
  /** The schema that the tables fit. Later migrations run after they are restored. */
  migrations: string[];
  tables: { name: string; columns: string[] }[];
  /** The last fact in it. */
  seq: number;
}

export const entryOf = (table: string): string => `tables/${table}.tsv`;

/** So that the text of a time never depends on the server's settings. */
export const PORTABLE_SETTINGS = `SET LOCAL DateStyle = 'ISO'; SET LOCAL TimeZone = 'UTC'; SET LOCAL statement_timeout = 0`;
