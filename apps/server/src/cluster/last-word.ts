import { type FieldReport, statesIn, toPicture } from '@gwanje/contract';

/** What a field node last heard from one station, so that a control node can be brought up to date without a scan. */
export class LastWord {
  private states?: Map<number, number>;
  /** Its being lost, its lines, its LDTS and its train numbers: the latest report of each. */
  private readonly standing = new Map<string, FieldReport>();

  constructor(private readonly station: string) {}

  take(report: FieldReport): void {
    switch (report.type) {
      case 'live':
        this.states = new Map(statesIn(report.picture));
        return void this.standing.delete('lost');
      case 'changes':
        if (!report.backlog) for (const [id, raw] of report.changes) this.states?.set(id, raw);
        return;
      case 'lost':
        this.states = undefined;
        return void this.standing.set('lost', report);
      case 'line':
        return void this.standing.set(report.line, report);
      case 'ldts':
      case 'trains':
        return void this.standing.set(report.type, report);
      default:
    }
  }

  retell(at: number): FieldReport[] {
    const { station, states } = this;
    const live: FieldReport[] = states ? [{ type: 'live', station, picture: toPicture(states), at }] : [];
    return [...live, ...[...this.standing.values()].map((report) => ({ ...report, at }))];
  }
}
