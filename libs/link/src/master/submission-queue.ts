import { ACTIONS, actionsOf, MESSAGES, polledCodecOf, type WireFormat } from '@gwanje/protocol';
import type { OrderRequest, Submission } from '../driver';
import type { Delivery, DropReason } from '../reports';
import type { DriverContext } from './driver-context';

const MAX_QUEUED = 64;
const MAX_WAIT_MS = { control: 5000, other: 60_000 };
const DRIVER_ONLY_MESSAGES: readonly OrderRequest['type'][] = [
  'initialPoll',
  'poll',
  'standbyPoll',
  'baseScan',
];

const actsOnRailway = ({ type }: OrderRequest): boolean =>
  type === 'control' || type === 'changeover' || type === 'reset';

/** Why the link could never send a request, if it could not. */
export function unsendable(request: OrderRequest, format: WireFormat): DropReason | undefined {
  if (request.type === 'readBaseScan' || request.type === 'setClock') return undefined;
  if (
    DRIVER_ONLY_MESSAGES.includes(request.type) ||
    !MESSAGES[request.type].profiles.includes(format.profile)
  )
    return 'unsupported';
  if (request.type === 'control') {
    const actions = actionsOf(request);
    if (actions.length === 0) return 'invalid';
    if (actions.some((action) => !ACTIONS[action].profiles.includes(format.profile))) return 'unsupported';
  }
  try {
    polledCodecOf(format).encode(request, { seq: 0 });
    return undefined;
  } catch {
    return 'invalid';
  }
}

/** One station's unsent submissions. Controls go ahead of passenger information and other messages. */
export class SubmissionQueue {
  private queue: { submission: Submission; expiresMs: number }[] = [];

  constructor(
    private readonly station: string,
    private readonly out: DriverContext,
  ) {}

  get hasPending(): boolean {
    return this.queue.length > 0;
  }

  get deadline(): number {
    return this.queue.reduce((soonest, { expiresMs }) => Math.min(soonest, expiresMs), Infinity);
  }

  report(id: string, delivery: Delivery): void {
    this.out.report(this.station, { type: 'delivery', id, ...delivery });
  }

  add(submission: Submission): void {
    const { monoMs, wallMs } = this.out.now;
    const urgent = actsOnRailway(submission.request);
    const lifeMs = Math.min(submission.expiresAt - wallMs, MAX_WAIT_MS[urgent ? 'control' : 'other']);
    if (!(lifeMs > 0)) return this.report(submission.id, { status: 'dropped', reason: 'expired' });
    // Controls and other messages have separate limits, so a flood of one cannot shut out the other.
    const controls = this.queue.filter((entry) => actsOnRailway(entry.submission.request)).length;
    if ((urgent ? controls : this.queue.length - controls) >= MAX_QUEUED)
      return this.report(submission.id, { status: 'dropped', reason: 'queueFull' });
    this.queue.splice(urgent ? controls : this.queue.length, 0, { submission, expiresMs: monoMs + lifeMs });
  }

  dequeue(): Submission | undefined {
    return this.queue.shift()?.submission;
  }

  /** Checks both clocks: the wall clock can step back, and the monotonic one stops while a machine sleeps. */
  expire(): void {
    if (!this.hasPending) return;
    const { monoMs, wallMs } = this.out.now;
    this.drop('expired', ({ expiresAt }, expiresMs) => monoMs >= expiresMs || wallMs >= expiresAt);
  }

  drop(reason: DropReason, which: (submission: Submission, expiresMs: number) => boolean = () => true): void {
    this.queue = this.queue.filter(({ submission, expiresMs }) => {
      if (!which(submission, expiresMs)) return true;
      this.report(submission.id, { status: 'dropped', reason });
      return false;
    });
  }
}
