export { writeBackup } from './backup/backup';
export { Backup } from './backup/restore';
export { findCommandsToRecover, findCommand } from './commands';
export { connectDatabase, Database, openDatabase, withSetupLock } from './database';
export { describeDatabase, readJournalHead } from './database-status';
export { JournalWriter } from './journal/writer';
export { Accounts } from './accounts/accounts';
export { verifyPassword } from './accounts/passwords';
export { StoredLogin, User } from './entities';
export { lockFolder } from './folder-lock';
export { Journal, type JournalHealth } from './journal/journal';
export { dropOldHistory } from './journal/retention';
export { EmbeddedPostgres, embeddedUrl } from './postgres/embedded';
export { HistoryReader } from './reading/history-reader';
export { StateAtSeq } from './reading/state-at-seq';
export { ReplayReader } from './reading/replay-reader';
export {
  callsMade,
  frequentAlarms,
  type StatisticsPeriod,
  punctuality,
  switchThrows,
} from './reading/statistics';
export { readTimeline } from './reading/timeline';
export { type DataLocation, withDatabaseOf } from './data-location';
export { messageOf, StoreError } from './store-error';
export { TerritoryVersions } from './territory-versions';
export { TimetableRepository } from './timetable-repository';
export { SLICE_MS } from './journal/partitions';
export { CoalescingJob } from './util/coalescing-job';
export { SerialQueue } from './util/serial-queue';
export { withTimeout } from './util/with-timeout';
