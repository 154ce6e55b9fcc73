// Imports or exports station sheets in a child process, because a whole territory takes seconds.
import { SHEET_LIMITS, type SheetImportResult } from '@gwanje/contract';
import {
  exportElements,
  type ExportOptions,
  importElements,
  InputError,
  type SheetFile,
} from '@gwanje/import';
import { lowerPriority, serveJob } from '../../common/jobs/job-worker';
import { summariseProblems } from '../imports/summarise-problems';

export type SheetJob = { files: SheetFile[]; into?: string } | { source: string; options: ExportOptions };

/** `refusal` is set instead of the result if the input cannot be used. */
export interface SheetJobResult {
  imported?: SheetImportResult;
  exported?: Uint8Array;
  refusal?: string;
}

lowerPriority();
serveJob((job: SheetJob): SheetJobResult => {
  try {
    if ('source' in job) return { exported: exportElements(job.source, job.options) };
    const { text = null, stations, problems } = importElements(job.files, job.into);
    return {
      imported: { source: text, stations, ...summariseProblems(problems, SHEET_LIMITS.problemsListed) },
    };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
});
