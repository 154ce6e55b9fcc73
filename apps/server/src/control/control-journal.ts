import type { Journal } from '@gwanje/store';

/** What control needs of its journal, which is the spool on a single machine and the stream in a cluster. */
export type ControlJournal = Pick<
  Journal,
  'append' | 'durable' | 'caughtUp' | 'health' | 'onHealth' | 'storedSeq' | 'spooledBytes'
>;
