import type { LineName } from '@gwanje/contract';
import { type PointMap, EMPTY_POINT_MAP, type ParsedItem, type ListedTrain } from '@gwanje/protocol';
import { FrameReceiver } from '../frame-receiver';
import type {
  FarEnd,
  Misbehaviour,
  StationEndConfig,
  StationOutput,
  StationPort,
  StationSetup,
} from '../station/far-end';
import { FaultInjector, isSilentOn } from '../station/fault-injector';
import { PointMapSource } from './point-map-source';

/** A far end that pushes looks for changes this often, because a call on its port cannot move its deadline. */
export const CHANGE_SCAN_INTERVAL_MS = 50;

/** The base of the simulated far ends whose protocols need a point map. It is also its one station's port. */
export abstract class PointMapFarEnd implements FarEnd, StationPort {
  protected readonly setup: StationSetup;
  protected readonly chart: PointMap;
  protected readonly source: PointMapSource;
  protected readonly injector: FaultInjector;
  /** The lines that are open. */
  protected readonly lines = new Map<LineName, FrameReceiver>();
  protected misbehaviour: Misbehaviour = {};
  protected nowMs = 0;

  constructor(protected readonly config: StationEndConfig) {
    const [setup] = config.stations;
    if (!setup) throw new RangeError('The link has no station');
    this.setup = setup;
    this.chart = config.terms?.chart ?? EMPTY_POINT_MAP;
    this.source = new PointMapSource(this.chart, setup.device);
    this.injector = new FaultInjector(config.seed ?? 1);
  }

  abstract restart(): void;
  protected abstract onOpened(line: LineName): void;
  /** Receives all the items of one read. */
  protected abstract onFrames(line: LineName, items: ParsedItem[]): void;
  /** Does the work that is due, and returns the next deadline. */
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

  trainsChanged: (trains: readonly ListedTrain[]) => void = () => {};
  event(): void {}
  makerEvent(): void {}
  ldtsStatusChanged(): void {}

  lineOpened(line: LineName, nowMs: number): StationOutput {
    this.nowMs = nowMs;
    this.lines.set(line, new FrameReceiver(this.config, this.config.lines?.[line]?.baud));
    this.onOpened(line);
    return this.tick(nowMs);
  }

  lineClosed(line: LineName, nowMs: number): StationOutput {
    this.lines.delete(line);
    this.injector.dropDelayed(line);
    return this.tick(nowMs);
  }

  receive(line: LineName, bytes: Uint8Array, nowMs: number): StationOutput {
    this.nowMs = nowMs;
    this.handleItems(line, this.lines.get(line)?.push(bytes, nowMs) ?? []);
    return this.tick(nowMs);
  }

  tick(nowMs: number): StationOutput {
    this.nowMs = nowMs;
    for (const [line, receiver] of this.lines) this.handleItems(line, receiver.expire(nowMs));
    const deadline = this.lines.size > 0 ? this.advance() : Infinity;
    const frameDeadlines = [...this.lines.values()].map((each) => each.deadline);
    return this.injector.finish(nowMs, Math.min(deadline, ...frameDeadlines));
  }

  protected isSilentOn(line: LineName): boolean {
    return isSilentOn(this.misbehaviour, line);
  }

  protected send(line: LineName, bytes: Uint8Array, misbehaviour = this.misbehaviour): void {
    if (this.lines.has(line) && !this.isSilentOn(line))
      this.injector.send(line, bytes, misbehaviour, this.nowMs);
  }

  private handleItems(line: LineName, items: ParsedItem[]): void {
    if (items.length > 0 && !this.isSilentOn(line)) this.onFrames(line, items);
  }
}
