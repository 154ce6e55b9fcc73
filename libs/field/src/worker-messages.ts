import type { FieldReport, LineName, LinkStatistics, Order, TracedFrame } from '@gwanje/contract';
import type { LinkConfig } from '@gwanje/link';
import type { Address } from '@gwanje/transport';

/** A worker sends a message at least this often, so silence means that it hangs. */
export const HEARTBEAT_INTERVAL_MS = 250;

export interface LinkPlan {
  config: LinkConfig;
  addresses: [LineName, Address][];
  /** Changes only when the link must be restarted. */
  signature: string;
}

export interface WorkerAnswers {
  readings: [link: string, readings: LinkStatistics][];
  recentFrames: TracedFrame[];
  /** Is answered once the links are closed, after their last reports. */
  drop: null;
}

export type WorkerQuery =
  | { type: 'readings'; links: string[] | null }
  | { type: 'recentFrames'; link: string }
  | { type: 'drop'; links: string[] };

export type ToWorker =
  | { type: 'start'; plan: LinkPlan }
  | { type: 'order'; order: Order }
  | { type: 'withdraw'; id: string; station: string }
  | { type: 'lease'; untilMs: number }
  | { type: 'taps'; links: string[] }
  | { type: 'query'; n: number; query: WorkerQuery };

export type FromWorker =
  | { type: 'reports'; reports: FieldReport[] }
  | { type: 'frames'; link: string; frames: TracedFrame[] }
  | { type: 'answer'; n: number; answer: WorkerAnswers[keyof WorkerAnswers] }
  | { type: 'fault'; link: string; stack: string };
