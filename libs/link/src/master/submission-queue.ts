import type { Delivery } from '@gwanje/contract';
import {
  ACTIONS,
  actionsOf,
  MESSAGES,
  type MessageType,
  polledCodecOf,
  type Profile,
  type WireFormat,
} from '@gwanje/protocol';
import type { OrderRequest, Submission } from '../driver';
import type { DriverContext } from './driver-context';

const MAX_QUEUED = 64;
const MAX_WAIT_MS = { control: 5000, other: 60_000 };
const DRIVER_ONLY_MESSAGES: readonly MessageType[] = ['initialPoll', 'poll', 'standbyPoll', 'baseScan'];

const actsOnRailway = ({ type }: OrderRequest): boolean =>
  type === 'control' || type === 'changeover' || type === 'reset';

/** Whether the link's profile has this request, and its values fit the message. */
export function canSend(request: OrderRequest, format: WireFormat): boolean {
  if (request.type === 'readBaseScan' || request.type === 'setClock') return true;
  const inProfile = ({ profiles }: { profiles: readonly Profile[] }): boolean =>
    profiles.includes(format.profile);
  if (DRIVER_ONLY_MESSAGES.includes(request.type) || !inProfile(MESSAGES[request.type])) return false;
  if (request.type === 'control') {
    const actions = actionsOf(request);
    if (actions.length === 0 || !actions.every((action) => inProfile(ACTIONS[action]))) return false;
  }
  try {
    polledCodecOf(format).encode(request, { seq: 0 });
    return true;
  } catch {
    return false;
  }
}

/** One station's unsent submissions. Controls go ahead of passenger information and other messages. */
export class SubmissionQueue {
  private queue: { submission: Submission; expiresMs: number }[] = [];

  constructor(private readonly context: DriverContext) {}

  get hasPending(): boolean {
    return this.queue.length > 0;
  }

  get deadline(): number {
    return this.queue.reduce((soonest, { expiresMs }) => Math.min(soonest, expiresMs), Infinity);
  }

  add(submission: Submission): void {
    const { monotonicMs, wallMs } = this.context.now;
    const urgent = actsOnRailway(submission.request);
    const lifeMs = Math.min(submission.expiresAt - wallMs, MAX_WAIT_MS[urgent ? 'control' : 'other']);
    if (!(lifeMs > 0)) return this.context.reportDelivery(submission.id, 'expired');
    // Controls and other messages have separate limits, so a flood of one cannot shut out the other.
    const controls = this.queue.filter((entry) => actsOnRailway(entry.submission.request)).length;
    if ((urgent ? controls : this.queue.length - controls) >= MAX_QUEUED)
      return this.context.reportDelivery(submission.id, 'queueFull');
    this.queue.splice(urgent ? controls : this.queue.length, 0, {
      submission,
      expiresMs: monotonicMs + lifeMs,
    });
  }

  dequeue(): Submission | undefined {
    return this.queue.shift()?.submission;
  }

  /** Checks both clocks: the wall clock can step back, and the monotonic one stops while a machine sleeps. */
  expire(): void {
    if (!this.hasPending) return;
    const { monotonicMs, wallMs } = this.context.now;
    this.drop('expired', ({ expiresAt }, expiresMs) => monotonicMs >= expiresMs || wallMs >= expiresAt);
  }

  drop(outcome: Delivery, which: (submission: Submission, expiresMs: number) => boolean = () => true): void {
    this.queue = this.queue.filter(({ submission, expiresMs }) => {
      if (!which(submission, expiresMs)) return true;
      this.context.reportDelivery(submission.id, outcome);
      return false;
    });
  }
}
