import { ACTIONS, actionsOf, MESSAGES, polledCodecOf, type WireFormat } from '@gwanje/protocol';
import type { LinkRequest, Submission } from '../driver';
import type { Delivery, DropReason } from '../reports';
import type { Outlet } from './outlet';

const MAX_QUEUED = 64;
const MAX_WAIT_MS = { control: 5000, other: 60_000 };
const OWN_MESSAGES: readonly LinkRequest['type'][] = ['initialPoll', 'poll', 'standbyPoll', 'baseScan'];

const actsOnRailway = ({ type }: LinkRequest): boolean =>
  type === 'control' || type === 'changeover' || type === 'reset';

/** Why the link could never send a request, if it could not. */
export function unsendable(request: LinkRequest, format: WireFormat): DropReason | undefined {
  if (request.type === 'readBaseScan' || request.type === 'setClock') return undefined;
  if (OWN_MESSAGES.includes(request.type) || !MESSAGES[request.type].profiles.includes(format.profile))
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

/** One station's submissions that have not been sent yet. Controls pass passenger information and the like. */
export class Submissions {
  private queue: { submission: Submission; expiresMs: number }[] = [];

  constructor(
    private readonly station: string,
    private readonly out: Outlet,
  ) {}

  get waiting(): boolean {
    return this.queue.length > 0;
  }

  get deadline(): number {
    return this.queue.reduce((soonest, { expiresMs }) => Math.min(soonest, expiresMs), Infinity);
  }

  tell(id: string, delivery: Delivery): void {
    this.out.report(this.station, { type: 'delivery', id, ...delivery });
  }

  add(submission: Submission): void {
    const { monoMs, wallMs } = this.out.now;
    const urgent = actsOnRailway(submission.request);
    const lifeMs = Math.min(submission.expiresAt - wallMs, MAX_WAIT_MS[urgent ? 'control' : 'other']);
    if (!(lifeMs > 0)) return this.tell(submission.id, { status: 'dropped', reason: 'expired' });
    // Each of the two kinds has room of its own, so a flood of one cannot shut out the other.
    const controls = this.queue.filter((entry) => actsOnRailway(entry.submission.request)).length;
    if ((urgent ? controls : this.queue.length - controls) >= MAX_QUEUED)
      return this.tell(submission.id, { status: 'dropped', reason: 'queueFull' });
    this.queue.splice(urgent ? controls : this.queue.length, 0, { submission, expiresMs: monoMs + lifeMs });
  }

  take(): Submission | undefined {
    return this.queue.shift()?.submission;
  }

  /** By either clock: the wall clock can step back, and the monotonic one stands still while a machine sleeps. */
  expire(): void {
    if (!this.waiting) return;
    const { monoMs, wallMs } = this.out.now;
    this.drop('expired', ({ expiresAt }, expiresMs) => monoMs >= expiresMs || wallMs >= expiresAt);
  }

  drop(reason: DropReason, which: (submission: Submission, expiresMs: number) => boolean = () => true): void {
    this.queue = this.queue.filter(({ submission, expiresMs }) => {
      if (!which(submission, expiresMs)) return true;
      this.tell(submission.id, { status: 'dropped', reason });
      return false;
    });
  }
}
