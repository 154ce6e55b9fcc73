import type { Text } from '@gwanje/texts';
import {
  type Cell,
  cellOf,
  type Chart,
  chartedControl,
  crcThatFits,
  EMPTY_CHART,
  toHex,
} from '@gwanje/protocol';
import type { LinkConfig, LinkStation, Submission } from '../driver';
import { BaseDriver } from '../master/base-driver';
import { ODDITIES } from '../master/oddities';
import { Standing } from '../master/standing';
import { Submissions } from '../master/submissions';
import type { Damage, Wire } from '../master/wire';
import type { AnomalyCode, FailureCause } from '../reports';
import { ChartedPicture } from './charted-picture';

/** Whether one sequence number of eight bits follows another. No paper says whether 255 leads to 0 or to 1. */
export const follows = (seq: number, last: number): boolean => (last === 0xff ? seq <= 1 : seq === last + 1);
export const seqAfter = (seq: number): number => (seq % 0xff) + 1;

/** What the drivers share whose protocols go by a chart: one station, its picture, and its controls. */
export abstract class ChartedDriver extends BaseDriver {
  protected readonly station: LinkStation;
  protected readonly chart: Chart;
  protected readonly standing: Standing;
  protected readonly picture: ChartedPicture;
  protected readonly submissions: Submissions;

  constructor(config: LinkConfig) {
    super(config);
    this.station = config.stations[0] ?? { code: config.name, elementIds: [] };
    this.chart = config.terms?.chart ?? EMPTY_CHART;
    this.standing = new Standing(
      this.station.code,
      this.wires.map(({ name }) => name),
      this.out,
    );
    this.picture = new ChartedPicture(this.station, this.chart, this.standing, this.out);
    this.submissions = new Submissions(this.station.code, this.out);
  }

  protected get nowMs(): number {
    return this.out.now.monoMs;
  }

  protected accept(submission: Submission): void {
    const { id, station } = submission;
    const unfit = station !== this.station.code ? 'invalid' : !this.cellFor(submission) && 'unsupported';
    const reason = unfit || (!this.standing.live && 'stationDown');
    if (reason) this.out.report(station, { type: 'delivery', id, status: 'dropped', reason });
    else this.submissions.add(submission);
  }

  protected remove(id: string): void {
    this.submissions.drop('withdrawn', (each) => each.id === id);
  }

  /** The next control that may still go. The caller must send it now, and say so with `sent`. */
  protected nextControl(): { id: string; cell: Cell } | undefined {
    this.submissions.expire();
    for (let next = this.submissions.take(); next; next = this.submissions.take()) {
      const cell = this.cellFor(next);
      if (cell && (next.guards ?? []).every((guard) => this.picture.satisfies(guard)))
        return { id: next.id, cell };
      this.submissions.tell(next.id, { status: 'dropped', reason: 'guardFailed' });
    }
    return undefined;
  }

  protected sent(id: string, wire: Wire, bytes: Uint8Array): void {
    this.submissions.tell(id, { status: 'sent', line: wire.name, hex: toHex(bytes) });
  }

  /** The station is unknown from here on, unless the line was only standing by. */
  protected fail(wire: Wire, cause: FailureCause): void {
    this.standing.failed(wire.name, cause);
    this.standing.loseIfCutOff();
    if (this.standing.live) return;
    this.picture.forget();
    this.submissions.drop('stationDown');
  }

  protected causeOf({ fault, bytes }: Damage): FailureCause {
    return { type: 'damaged', fitsCrc: fault === 'crc' ? crcThatFits(bytes, this.config) : undefined };
  }

  protected odd(wire: Wire, code: AnomalyCode, text: Text, bytes: Uint8Array): void {
    wire.counters.wrongPayloads++;
    this.out.anomaly(this.station.code, wire.name, code, text, bytes);
  }

  protected noteStrangers(wire: Wire, cells: readonly Cell[], bytes: Uint8Array): void {
    const stranger = cells.find(({ at }) => !this.picture.has(at));
    if (stranger) this.odd(wire, 'unknownElement', ODDITIES.notInChart(stranger.at & 0xffff), bytes);
  }

  private cellFor({ request }: Submission): Cell | undefined {
    const place = request.type === 'control' ? chartedControl(this.chart, request) : undefined;
    return place && cellOf(place);
  }
}
