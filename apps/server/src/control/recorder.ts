import type { Journal } from '@gwanje/store';

/** What control needs of its journal: the spool on one machine, and the stream in a cluster. */
export type Recorder = Pick<
  Journal,
  'append' | 'durable' | 'caughtUp' | 'health' | 'onHealth' | 'storedSeq' | 'spooledBytes'
>;
