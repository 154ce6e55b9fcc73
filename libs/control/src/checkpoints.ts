import { ENTRY_TYPES, type Fact, type Instant } from '@gwanje/contract';
import type { FactLog } from './fact-log';
import type { Plant } from './plant';
import type { Supervision } from './supervision';

const DAY_MS = 86_400_000;
const FEWEST_CHANGES = 500;

const ENTRY_FACTS = new Set<string>(ENTRY_TYPES);

/** Records the whole ledger often enough to bound a seek, and everything as each day's partition begins. */
export class Checkpoints {
  private changes = 0;
  private day = 0;

  constructor(
    private readonly plant: Plant,
    private readonly log: FactLog,
    private readonly supervision: Supervision,
    private readonly version: number,
  ) {}

  observe({ type }: Fact): void {
    if (ENTRY_FACTS.has(type)) this.changes++;
  }

  tick(now: Instant): void {
    // With that, dropping the days before takes nothing that this day's replay needs.
    if (Math.floor(now.wallMs / DAY_MS) !== this.day) return this.recordAll(now);
    // In proportion to its size, so that checkpoints never outweigh the changes between them.
    if (this.changes >= Math.max(FEWEST_CHANGES, this.plant.ledger.size)) this.recordLedger(now);
    this.supervision.recordPictures(now, 'due');
  }

  recordAll(now: Instant): void {
    this.day = Math.floor(now.wallMs / DAY_MS);
    this.recordLedger(now);
    this.supervision.recordPictures(now, 'all');
  }

  private recordLedger(now: Instant): void {
    this.changes = 0;
    this.log.add(
      { type: 'ledger', territory: this.version, entries: this.plant.ledger.snapshot() },
      now.wallMs,
    );
  }
}
