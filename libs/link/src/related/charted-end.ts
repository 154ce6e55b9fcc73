import { type Chart, EMPTY_CHART, type ParsedItem, type TrainPosition } from '@gwanje/protocol';
import type { LineName } from '../driver';
import { Receiver } from '../receiver';
import type {
  FarEnd,
  Misbehaviour,
  StationEndConfig,
  StationOutput,
  StationPort,
  StationSetup,
} from '../station/device';
import { isSilentOn, Mouth } from '../station/mouth';
import { ChartedSource } from './charted-source';

/** An end that speaks unasked looks for changes this often, as a call on its port cannot wake it. */
export const SCAN_MS = 50;

/** What the simulated ends share whose protocols go by a chart. It is its one station's port too. */
export abstract class ChartedEnd implements FarEnd, StationPort {
  protected readonly setup: StationSetup;
  protected readonly chart: Chart;
  protected readonly source: ChartedSource;
  protected readonly mouth: Mouth;
  /** The lines that are open. */
  protected readonly lines = new Map<LineName, Receiver>();
  protected misbehaviour: Misbehaviour = {};
  protected nowMs = 0;

  constructor(protected readonly config: StationEndConfig) {
    const [setup] = config.stations;
    if (!setup) throw new RangeError('The link has no station');
    this.setup = setup;
    this.chart = config.terms?.chart ?? EMPTY_CHART;
    this.source = new ChartedSource(this.chart, setup.device);
    this.mouth = new Mouth(config.seed ?? 1);
  }

  abstract restart(): void;
  protected abstract opened(line: LineName): void;
  /** All that one read brought. */
  protected abstract heard(line: LineName, items: ParsedItem[]): void;
  /** Does what is due, and returns when more will be. */
  protected abstract advance(): number;

  get overflowed(): number {
    return this.source.overflowed;
  }

  port(): StationPort {
    return this;
  }

  changed(id: number): void {
    this.source.changed(id);
  }

  misbehave(misbehaviour: Misbehaviour): void {
    this.misbehaviour = misbehaviour;
  }

  trainsChanged: (trains: readonly TrainPosition[]) => void = () => {};
  event(): void {}
  makerEvent(): void {}
  ldtsStatusChanged(): void {}

  lineOpened(line: LineName, nowMs: number): StationOutput {
    this.nowMs = nowMs;
    this.lines.set(line, new Receiver(this.config, this.config.lines?.[line]?.baud));
    this.opened(line);
    return this.tick(nowMs);
  }

  lineClosed(line: LineName, nowMs: number): StationOutput {
    this.lines.delete(line);
    this.mouth.forget(line);
    return this.tick(nowMs);
  }

  receive(line: LineName, bytes: Uint8Array, nowMs: number): StationOutput {
    this.nowMs = nowMs;
    this.take(line, this.lines.get(line)?.push(bytes, nowMs) ?? []);
    return this.tick(nowMs);
  }

  tick(nowMs: number): StationOutput {
    this.nowMs = nowMs;
    for (const [line, receiver] of this.lines) this.take(line, receiver.expire(nowMs));
    const deadline = this.lines.size > 0 ? this.advance() : Infinity;
    return this.mouth.finish(
      nowMs,
      Math.min(deadline, ...[...this.lines.values()].map((each) => each.deadline)),
    );
  }

  protected isSilentOn(line: LineName): boolean {
    return isSilentOn(this.misbehaviour, line);
  }

  protected send(line: LineName, bytes: Uint8Array, misbehaviour = this.misbehaviour): void {
    if (this.lines.has(line) && !this.isSilentOn(line)) this.mouth.say(line, bytes, misbehaviour, this.nowMs);
  }

  private take(line: LineName, items: ParsedItem[]): void {
    if (items.length > 0 && !this.isSilentOn(line)) this.heard(line, items);
  }
}
