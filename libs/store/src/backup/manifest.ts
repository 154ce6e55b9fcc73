/** Every table, each after those that it refers to. The journal's partitions are recreated from `journal_days`. */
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

/** A backup is a zip of this manifest and one file per table, in the text format of PostgreSQL's COPY. */
export interface BackupManifest {
  gwanjeBackup: 1;
  createdAt: string;
  /** The migrations that had run when the backup was made. Later ones run after the tables are restored. */
  migrations: string[];
  tables: { name: string; columns: string[] }[];
  /** The last fact in the backup. */
  seq: number;
}

export const zipEntryName = (table: string): string => `tables/${table}.tsv`;

/** Makes the text of a timestamp independent of the server's settings. */
export const PORTABLE_SETTINGS = `SET LOCAL DateStyle = 'ISO'; SET LOCAL TimeZone = 'UTC'; SET LOCAL statement_timeout = 0`;
