import { statfs } from 'node:fs/promises';
import { type Database, dropOldHistory } from '@gwanje/store';
import type { Log } from '../common/process/log';
import { repeat } from '../common/util/repeat';
import type { ControlRole } from './control-role';

const DISK_CHECK_INTERVAL_MS = 10_000;
const RETENTION_INTERVAL_MS = 600_000;
const MIB = 2 ** 20;
/** Hysteresis, so that the alarm does not flap as the spool fills and empties. */
const CLEAR_FACTOR = 1.1;

export interface HousekeepingSettings {
  dataFolder: string;
  lowDiskMib?: number;
  /** If undefined, history is kept for ever. */
  keepDays?: number;
}

/** Watches the free space in the data folder, and drops history that is older than the setting allows. */
export class Housekeeping {
  private readonly stopped = new AbortController();

  constructor(
    { dataFolder, lowDiskMib = 1024, keepDays }: HousekeepingSettings,
    { control, database }: { control: ControlRole; database: Database },
    private readonly log: Log,
  ) {
    this.every(DISK_CHECK_INTERVAL_MS, 'reading the free disk space', async () => {
      const { bavail, bsize } = await statfs(dataFolder);
      const freeMib = Math.floor((bavail * bsize) / MIB);
      if (freeMib < lowDiskMib) control.setFault('disk', `${freeMib} MiB`);
      else if (freeMib >= lowDiskMib * CLEAR_FACTOR) control.setFault('disk', undefined);
    });
    if (keepDays === undefined) return;
    this.every(RETENTION_INTERVAL_MS, 'dropping old history', async () => {
      const until = await dropOldHistory(database, keepDays, Date.now());
      if (until !== undefined) control.record({ type: 'retention', until, days: keepDays });
    });
  }

  stop(): void {
    this.stopped.abort();
  }

  private every(intervalMs: number, activity: string, task: () => Promise<void>): void {
    const { signal } = this.stopped;
    const onError = (err: unknown): unknown => signal.aborted || this.log.warn({ err }, `${activity} failed`);
    void repeat(intervalMs, signal, task, onError);
  }
}
