import type { Flood, Instant } from '@gwanje/contract';
import type { FactLog } from '../fact-log';
import type { Plant } from '../plant';

const WINDOW_MS = 600_000;

/** Says when new alarms come faster than a person can deal with them, and when that is over. */
export class FloodWatch {
  /** The latest new alarms of the window, oldest first; never more than make a flood. */
  private recent: Instant[] = [];

  constructor(
    private readonly plant: Plant,
    private readonly log: FactLog,
  ) {}

  count(now: Instant): void {
    const { floodAbove } = this.plant.territory.alarms;
    this.forgetOld(now);
    if (this.recent.push(now) > floodAbove + 1) this.recent.shift();
    if (this.recent.length <= floodAbove || this.current) return;
    const since = this.plant.timeOf(this.recent[0] ?? now);
    this.log.add({ type: 'flood', flood: { id: since, since } }, now.wallMs);
  }

  tick(now: Instant): void {
    const flood = this.current;
    if (!flood) return;
    this.forgetOld(now);
    if (this.recent.length >= this.plant.territory.alarms.floodAbove / 2) return;
    this.log.add({ type: 'flood', flood, ended: true }, now.wallMs);
  }

  private get current(): Flood | undefined {
    return [...this.plant.ledger.of('flood').values()][0];
  }

  private forgetOld(now: Instant): void {
    this.recent = this.recent.filter(({ monotonicMs }) => monotonicMs > now.monotonicMs - WINDOW_MS);
  }
}
