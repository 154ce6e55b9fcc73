import { ENTRY_TYPES, type Fact, type Instant } from '@gwanje/contract';
import type { FactLog } from './fact-log';
import type { RailwayModel } from './railway-model';
import type { ReportRecorder } from './report-recorder';

const DAY_MS = 86_400_000;
const MIN_CHANGES = 500;

const ENTRY_FACTS = new Set<string>(ENTRY_TYPES);

/** Records the whole ledger and the stations' pictures now and then, so that replay and restart need not read far. */
export class Checkpointer {
  private changes = 0;
  private day = 0;

  constructor(
    private readonly railway: RailwayModel,
    private readonly log: FactLog,
    private readonly reportRecorder: ReportRecorder,
    private readonly version: number,
  ) {}

  observe({ type }: Fact): void {
    if (ENTRY_FACTS.has(type)) this.changes++;
  }

  tick(now: Instant): void {
    // Each day starts with everything, so that its replay still works when earlier days are dropped.
    if (Math.floor(now.wallMs / DAY_MS) !== this.day) return this.recordAll(now);
    // A larger ledger is recorded less often, so that checkpoints take no more space than the changes.
    if (this.changes >= Math.max(MIN_CHANGES, this.railway.ledger.size)) this.recordLedger(now);
    this.reportRecorder.recordPictures(now, 'due');
  }

  recordAll(now: Instant): void {
    this.day = Math.floor(now.wallMs / DAY_MS);
    this.recordLedger(now);
    this.reportRecorder.recordPictures(now, 'all');
  }

  private recordLedger(now: Instant): void {
    this.changes = 0;
    const entries = this.railway.ledger.snapshot();
    this.log.add({ type: 'ledger', territory: this.version, entries }, now.wallMs);
  }
}
