import type { JobOptions } from '../../common/jobs/job-runner';
import { refusalError } from '../http/errors';

const LIMITS = { heapMib: 2048, minutes: 5 };

/** For jobs that parse a user's file. Their workers lower their own priority once loaded, as a user is waiting. */
export const IMPORT_JOB_OPTIONS: JobOptions = {
  concurrency: { max: 1, error: () => refusalError('import-running') },
  limits: {
    heapMib: LIMITS.heapMib,
    timeoutMs: LIMITS.minutes * 60_000,
    error: () => refusalError('too-large.job', LIMITS),
  },
};
