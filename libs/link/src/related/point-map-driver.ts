import type { LinkFailure } from '@gwanje/contract';
import {
  cellOf,
  type PointMap,
  findControlPoint,
  crcThatFits,
  EMPTY_POINT_MAP,
  type PointValue,
} from '@gwanje/protocol';
import { type Text, translate } from '@gwanje/texts';
import type { LinkConfig, LinkStation, Submission } from '../driver';
import { BaseDriver } from '../master/base-driver';
import type { AnomalyKind } from '../master/driver-context';
import { damageFailure, LineFailover } from '../master/line-failover';
import type { DamagedFrame, MasterLine } from '../master/master-line';
import { SubmissionQueue } from '../master/submission-queue';
import { PointMapPicture } from './point-map-picture';

/** Whether one sequence number of eight bits follows another. No paper says whether 255 leads to 0 or to 1. */
export const follows = (seq: number, last: number): boolean => (last === 0xff ? seq <= 1 : seq === last + 1);
export const seqAfter = (seq: number): number => (seq % 0xff) + 1;

/** The base of the drivers whose protocols need a point map. It has one station, its picture and its controls. */
export abstract class PointMapDriver extends BaseDriver {
  protected readonly station: LinkStation;
  protected readonly chart: PointMap;
  protected readonly failover: LineFailover;
  protected readonly picture: PointMapPicture;
  protected readonly submissions: SubmissionQueue;

  constructor(config: LinkConfig) {
    super(config);
    this.station = config.stations[0] ?? { code: config.name, elementIds: [] };
    this.chart = config.terms?.chart ?? EMPTY_POINT_MAP;
    this.failover = new LineFailover(this.station.code, this.lines, this.context);
    this.picture = new PointMapPicture(this.station, this.chart, this.failover, this.context);
    this.submissions = new SubmissionQueue(this.context);
  }

  protected get nowMs(): number {
    return this.context.now.monotonicMs;
  }

  protected onSubmit(submission: Submission): void {
    const { id, station } = submission;
    if (station !== this.station.code || !this.cellFor(submission))
      this.context.reportDelivery(id, 'unsupported');
    else if (!this.failover.live) this.context.reportDelivery(id, 'stationDown');
    else this.submissions.add(submission);
  }

  protected onWithdraw(id: string): void {
    this.submissions.drop('withdrawn', (each) => each.id === id);
  }

  /** Dequeues the next control whose guards hold. The caller must send it now, and report it as sent. */
  protected nextControl(): { id: string; cell: PointValue } | undefined {
    this.submissions.expire();
    for (let next = this.submissions.dequeue(); next; next = this.submissions.dequeue()) {
      const cell = this.cellFor(next);
      if (cell && (next.guards ?? []).every((guard) => this.picture.satisfies(guard)))
        return { id: next.id, cell };
      this.context.reportDelivery(next.id, 'stateChanged');
    }
    return undefined;
  }

  /** Marks a line as down. The station becomes unknown, unless that line was the idle one. */
  protected fail(line: MasterLine, failure: LinkFailure): void {
    this.failover.markDown(line.name, failure);
    this.failover.loseIfCutOff();
    if (this.failover.live) return;
    this.picture.invalidate();
    this.submissions.drop('stationDown');
  }

  protected failureOf({ fault, bytes }: DamagedFrame): LinkFailure {
    return damageFailure(fault === 'crc' ? crcThatFits(bytes, this.config) : undefined);
  }

  protected reportWrongPayload(line: MasterLine, kind: AnomalyKind, text: Text, bytes: Uint8Array): void {
    line.counters.wrongPayloads++;
    this.context.reportAnomaly(this.station.code, kind, text, bytes);
  }

  protected reportUnmappedCells(line: MasterLine, cells: readonly PointValue[], bytes: Uint8Array): void {
    const unmapped = cells.find(({ at }) => !this.picture.has(at));
    if (!unmapped) return;
    const text = translate('anomaly.notInChart', { code: unmapped.at & 0xffff });
    this.reportWrongPayload(line, 'unknownElement', text, bytes);
  }

  private cellFor({ request }: Submission): PointValue | undefined {
    const place = request.type === 'control' ? findControlPoint(this.chart, request) : undefined;
    return place && cellOf(place);
  }
}
