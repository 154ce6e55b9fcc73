import { type FieldReport, statesIn, toPicture } from '@gwanje/contract';

/** A field node's latest state of one station, with which it can bring control up to date without a base scan. */
export class StationCache {
  private states?: Map<number, number>;
  /** The latest `lost`, `ldts` and `trains` report, and the latest `line` report for each line. */
  private readonly latestReports = new Map<string, FieldReport>();

  constructor(private readonly station: string) {}

  update(report: FieldReport): void {
    switch (report.type) {
      case 'live':
        this.states = new Map(statesIn(report.picture));
        return void this.latestReports.delete('lost');
      case 'changes':
        if (!report.backlog) for (const [id, raw] of report.changes) this.states?.set(id, raw);
        return;
      case 'lost':
        this.states = undefined;
        return void this.latestReports.set('lost', report);
      case 'line':
        return void this.latestReports.set(report.line, report);
      case 'ldts':
      case 'trains':
        return void this.latestReports.set(report.type, report);
      default:
    }
  }

  resync(at: number): FieldReport[] {
    const { station, states } = this;
    const live: FieldReport[] = states ? [{ type: 'live', station, picture: toPicture(states), at }] : [];
    return [...live, ...[...this.latestReports.values()].map((report) => ({ ...report, at }))];
  }
}
