export const DAY_MS = 86_400_000;

export const dayOf = (at: number): number => Math.floor(at / DAY_MS);

/** A seek by time reads the facts of one slice at most. Do not change this: stored slices have this length. */
export const SLICE_MS = 5000;

export const sliceOf = (at: number): number => Math.floor(at / SLICE_MS) * SLICE_MS;

export const partitionName = (day: number): string =>
  `journal_${new Date(day * DAY_MS).toISOString().slice(0, 10).replaceAll('-', '')}`;

/** The statement that creates the partition for one UTC day, unless it exists. */
export function createPartitionSql(day: number): string {
  const start = new Date(day * DAY_MS).toISOString();
  const end = new Date((day + 1) * DAY_MS).toISOString();
  const name = partitionName(day);
  // Attaching, unlike CREATE TABLE ... PARTITION OF, does not wait for running queries of the journal.
  return `
    DO $$ BEGIN
      IF to_regclass('${name}') IS NULL THEN
        CREATE TABLE ${name} (LIKE journal);
        ALTER TABLE journal ATTACH PARTITION ${name} FOR VALUES FROM ('${start}') TO ('${end}');
      END IF;
    END $$`;
}
