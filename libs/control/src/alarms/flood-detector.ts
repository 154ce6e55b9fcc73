import type { Flood, Instant } from '@gwanje/contract';
import type { FactLog } from '../fact-log';
import type { RailwayModel } from '../railway-model';

const WINDOW_MS = 600_000;

/** Records when new alarms come faster than a person can handle them, and when that ends. */
export class FloodDetector {
  /** When each new alarm in the window was raised, oldest first. It keeps only as many as make a flood. */
  private recent: Instant[] = [];

  constructor(
    private readonly railway: RailwayModel,
    private readonly log: FactLog,
  ) {}

  countAlarm(now: Instant): void {
    const { floodAbove } = this.railway.territory.alarms;
    this.dropExpired(now);
    if (this.recent.push(now) > floodAbove + 1) this.recent.shift();
    if (this.recent.length <= floodAbove || this.current) return;
    const since = this.railway.formatTime(this.recent[0] ?? now);
    this.log.add({ type: 'flood', flood: { id: since, since } }, now.wallMs);
  }

  tick(now: Instant): void {
    const flood = this.current;
    if (!flood) return;
    this.dropExpired(now);
    if (this.recent.length >= this.railway.territory.alarms.floodAbove / 2) return;
    this.log.add({ type: 'flood', flood, ended: true }, now.wallMs);
  }

  private get current(): Flood | undefined {
    return [...this.railway.ledger.of('flood').values()][0];
  }

  private dropExpired(now: Instant): void {
    this.recent = this.recent.filter(({ monotonicMs }) => monotonicMs > now.monotonicMs - WINDOW_MS);
  }
}
