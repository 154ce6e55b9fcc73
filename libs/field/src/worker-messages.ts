import type { FieldReport, LineName, LinkReadings, Order, TracedFrame } from '@gwanje/contract';
import type { LinkConfig } from '@gwanje/link';
import type { Address } from '@gwanje/transport';

/** A worker is never quiet for longer than this, so silence means that it hangs. */
export const WORKER_PULSE_MS = 250;

export interface LinkPlan {
  config: LinkConfig;
  addresses: [LineName, Address][];
  /** The same for as long as the link need not start again. */
  signature: string;
}

export interface WorkerAnswers {
  readings: [link: string, readings: LinkReadings][];
  recentFrames: TracedFrame[];
  /** Comes once the links are closed, and after their last reports. */
  drop: null;
}

export type WorkerQuestion =
  | { type: 'readings'; links: string[] | null }
  | { type: 'recentFrames'; link: string }
  | { type: 'drop'; links: string[] };

export type ToWorker =
  | { type: 'start'; plan: LinkPlan }
  | { type: 'order'; order: Order }
  | { type: 'withdraw'; id: string; station: string }
  | { type: 'lease'; untilMs: number }
  | { type: 'taps'; links: string[] }
  | { type: 'question'; n: number; question: WorkerQuestion };

export type FromWorker =
  | { type: 'reports'; reports: FieldReport[] }
  | { type: 'frames'; link: string; frames: TracedFrame[] }
  | { type: 'answer'; n: number; answer: WorkerAnswers[keyof WorkerAnswers] }
  | { type: 'fault'; link: string; stack: string };
