import type { FieldReport, LineName, LinkReadings, Order, TracedFrame } from '@gwanje/contract';
import type { LinkConfig } from '@gwanje/link';
import type { Address } from '@gwanje/transport';

/** A worker is never quiet for longer than this, so silence means that it hangs. */
export const WORKER_PULSE_MS = 250;

export interface LinkPlan {
  config: LinkConfig;
  addresses: [LineName, Address][];
}

export interface WorkerAnswers {
  readings: [link: string, readings: LinkReadings][];
  recentFrames: TracedFrame[];
}

export type WorkerQuestion = { type: 'readings' } | { type: 'recentFrames'; link: string };

export type ToWorker =
  | { type: 'start'; plans: LinkPlan[] }
  | { type: 'order'; order: Order }
  | { type: 'taps'; links: string[] }
  | { type: 'question'; n: number; question: WorkerQuestion };

export type FromWorker =
  | { type: 'reports'; reports: FieldReport[] }
  | { type: 'frames'; link: string; frames: TracedFrame[] }
  | { type: 'answer'; n: number; answer: WorkerAnswers[keyof WorkerAnswers] }
  | { type: 'fault'; link: string; stack: string };
