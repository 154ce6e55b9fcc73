import type { Text } from '@gwanje/texts';
import {
  type PointValue,
  cellOf,
  type Chart,
  chartedControl,
  crcThatFits,
  EMPTY_POINT_MAP,
  toHex,
} from '@gwanje/protocol';
import type { LinkConfig, LinkStation, Submission } from '../driver';
import { BaseDriver } from '../master/base-driver';
import { ODDITIES } from '../master/oddities';
import { LineFailover } from '../master/line-failover';
import { SubmissionQueue } from '../master/submission-queue';
import type { DamagedFrame, MasterLine } from '../master/master-line';
import type { AnomalyCode, FailureCause } from '../reports';
import { PointMapPicture } from './point-map-picture';

/** Whether one sequence number of eight bits follows another. No paper says whether 255 leads to 0 or to 1. */
export const follows = (seq: number, last: number): boolean => (last === 0xff ? seq <= 1 : seq === last + 1);
export const seqAfter = (seq: number): number => (seq % 0xff) + 1;

/** The base of the drivers whose protocols need a point map. It has one station, its picture and its controls. */
export abstract class PointMapDriver extends BaseDriver {
  protected readonly station: LinkStation;
  protected readonly chart: Chart;
  protected readonly failover: LineFailover;
  protected readonly picture: PointMapPicture;
  protected readonly submissions: SubmissionQueue;

  constructor(config: LinkConfig) {
    super(config);
    this.station = config.stations[0] ?? { code: config.name, elementIds: [] };
    this.chart = config.terms?.chart ?? EMPTY_POINT_MAP;
    this.failover = new LineFailover(this.station.code, this.lines, this.out);
    this.picture = new PointMapPicture(this.station, this.chart, this.failover, this.out);
    this.submissions = new SubmissionQueue(this.station.code, this.out);
  }

  protected get nowMs(): number {
    return this.out.now.monoMs;
  }

  protected onSubmit(submission: Submission): void {
    const { id, station } = submission;
    const unfit = station !== this.station.code ? 'invalid' : !this.cellFor(submission) && 'unsupported';
    const reason = unfit || (!this.failover.live && 'stationDown');
    if (reason) this.out.report(station, { type: 'delivery', id, status: 'dropped', reason });
    else this.submissions.add(submission);
  }

  protected onWithdraw(id: string): void {
    this.submissions.drop('withdrawn', (each) => each.id === id);
  }

  /** Dequeues the next control whose guards hold. The caller must send it now, and call `reportSent`. */
  protected nextControl(): { id: string; cell: PointValue } | undefined {
    this.submissions.expire();
    for (let next = this.submissions.dequeue(); next; next = this.submissions.dequeue()) {
      const cell = this.cellFor(next);
      if (cell && (next.guards ?? []).every((guard) => this.picture.satisfies(guard)))
        return { id: next.id, cell };
      this.submissions.report(next.id, { status: 'dropped', reason: 'guardFailed' });
    }
    return undefined;
  }

  protected reportSent(id: string, line: MasterLine, bytes: Uint8Array): void {
    this.submissions.report(id, { status: 'sent', line: line.name, hex: toHex(bytes) });
  }

  /** Marks a line as down. The station becomes unknown, unless that line was the idle one. */
  protected fail(line: MasterLine, cause: FailureCause): void {
    this.failover.markDown(line.name, cause);
    this.failover.loseIfCutOff();
    if (this.failover.live) return;
    this.picture.invalidate();
    this.submissions.drop('stationDown');
  }

  protected causeOf({ fault, bytes }: DamagedFrame): FailureCause {
    return { type: 'damaged', fitsCrc: fault === 'crc' ? crcThatFits(bytes, this.config) : undefined };
  }

  protected reportWrongPayload(line: MasterLine, code: AnomalyCode, text: Text, bytes: Uint8Array): void {
    line.counters.wrongPayloads++;
    this.out.reportAnomaly(this.station.code, line.name, code, text, bytes);
  }

  protected reportUnmappedCells(line: MasterLine, cells: readonly PointValue[], bytes: Uint8Array): void {
    const unmapped = cells.find(({ at }) => !this.picture.has(at));
    if (unmapped)
      this.reportWrongPayload(line, 'unknownElement', ODDITIES.notInChart(unmapped.at & 0xffff), bytes);
  }

  private cellFor({ request }: Submission): PointValue | undefined {
    const place = request.type === 'control' ? chartedControl(this.chart, request) : undefined;
    return place && cellOf(place);
  }
}
