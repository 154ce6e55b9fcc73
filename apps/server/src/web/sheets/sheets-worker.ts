// Imports or exports station sheets in a child process, because a whole territory takes seconds.
import { SHEET_LIMITS, type SheetsRead } from '@gwanje/contract';
import {
  exportElements,
  type ExportOptions,
  importElements,
  InputError,
  type SheetFile,
} from '@gwanje/import';
import { yieldToRailway } from '../../common/priority';

export type SheetJob = { files: SheetFile[]; into?: string } | { source: string; options: ExportOptions };

export interface SheetAnswer {
  read?: SheetsRead;
  written?: Uint8Array;
  refusal?: string;
}

function work(job: SheetJob): SheetAnswer {
  if ('source' in job) return { written: exportElements(job.source, job.options) };
  const { text = null, stations, problems } = importElements(job.files, job.into);
  const errors = problems.filter(({ severity }) => severity === 'error');
  const warnings = problems.filter(({ severity }) => severity === 'warning');
  const most = SHEET_LIMITS.problemsListed;
  const listed = problems.length <= most ? problems : [...errors, ...warnings].slice(0, most);
  return {
    read: { source: text, stations, errors: errors.length, warnings: warnings.length, problems: listed },
  };
}

yieldToRailway();
process.once('message', (job: SheetJob) => {
  try {
    process.send?.(work(job));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    process.send?.({ refusal: error.message } satisfies SheetAnswer);
  }
});
