import { LINE_NAMES, type LineName } from '@gwanje/contract';
import {
  bufferBytes,
  IFC_MAX_DATA_BYTES,
  IFC_TIMING,
  IfcCodec,
  type IfcMessage,
  type ParsedItem,
  type ListedTrain,
} from '@gwanje/protocol';
import { seqAfter } from '../point-map-driver';
import { CHANGE_SCAN_INTERVAL_MS, PointMapFarEnd } from '../point-map-far-end';

const MAX_TELEGRAMS = 256;

/** A simulated IFC with a side on each LAN. The other side takes over when the active one's LAN is lost. */
export class IfcServer extends PointMapFarEnd {
  private readonly codec = new IfcCodec(this.config);
  private readonly seqs = { main: 0, standby: 0 };
  private active: LineName = 'main';
  private testAtMs = -Infinity;
  private bufferAtMs = -Infinity;
  /** The trains that stand over a TWC station, and those whose telegrams are still to go. */
  private overTwcs: readonly ListedTrain[] = [];
  private telegrams: ListedTrain[] = [];

  override trainsChanged = (trains: readonly ListedTrain[]): void => {
    const over = trains.filter(({ trackId }) => this.chart.twcs?.includes(trackId));
    const isNew = ({ trackId, number }: ListedTrain): boolean =>
      !this.overTwcs.some((each) => each.trackId === trackId && each.number === number);
    this.telegrams = [...this.telegrams, ...over.filter(isNew)].slice(-MAX_TELEGRAMS);
    this.overTwcs = over;
  };

  /** Makes the other side of a dual system take over. */
  restart(): void {
    this.takeOver(this.usable().find((line) => line !== this.active) ?? this.active);
  }

  protected onOpened(line: LineName): void {
    this.testAtMs = -Infinity;
    if (line === this.active) this.takeOver(line);
  }

  protected onFrames(line: LineName, items: ParsedItem[]): void {
    const answer = (type: 'ack' | 'nak', seq: number): void =>
      this.send(line, this.codec.encode({ type }, seq));
    for (const item of items) {
      if (item.kind === 'damaged' && item.fault === 'crc') answer('nak', item.bytes[2] ?? 0);
      if (item.kind !== 'frame' || item.frame.stationNo !== this.codec.settings.id) continue;
      const type = this.codec.typeOf(item.frame.code);
      const asksAll = type === 'requestAll' && line === this.active;
      if (asksAll) this.bufferAtMs = -Infinity;
      if (type !== 'ack' && type !== 'nak')
        answer(asksAll || type === 'linkTest' ? 'ack' : 'nak', item.frame.seq);
    }
  }

  protected advance(): number {
    const { nowMs, source } = this;
    const usable = this.usable();
    if (usable[0] && !usable.includes(this.active)) this.takeOver(usable[0]);
    if (nowMs >= this.testAtMs) {
      this.testAtMs = nowMs + IFC_TIMING.linkTestMs;
      for (const line of LINE_NAMES)
        this.sendMessage({ type: line === this.active ? 'linkTest' : 'passiveTest' }, line);
    }
    while (source.hasPending)
      this.sendMessage({ type: 'changes', cells: source.dequeue(IFC_MAX_DATA_BYTES >> 1) });
    if (nowMs >= this.bufferAtMs) {
      this.bufferAtMs = nowMs + IFC_TIMING.bufferMs;
      this.sendMessage({ type: 'all', states: source.bytes(0, bufferBytes(this.chart)) });
      this.telegrams = [...new Set([...this.telegrams, ...this.overTwcs])];
    }
    for (const { trackId, number: padded } of this.telegrams.splice(0)) {
      const number = padded.replace(/^0+(?=.)/, '');
      const telegram = this.codec.writeTelegram(number, this.setup.kindOf?.(number) ?? 'ato');
      this.sendMessage({ type: 'twc', twc: this.chart.twcs?.indexOf(trackId) ?? 0, telegram });
    }
    return nowMs + CHANGE_SCAN_INTERVAL_MS;
  }

  private usable(): LineName[] {
    return LINE_NAMES.filter((line) => this.lines.has(line) && !this.isSilentOn(line));
  }

  private takeOver(line: LineName): void {
    this.active = line;
    this.source.clearQueue();
    this.telegrams = [];
    this.testAtMs = this.bufferAtMs = -Infinity;
  }

  private sendMessage(message: IfcMessage, line = this.active): void {
    this.send(line, this.codec.encode(message, (this.seqs[line] = seqAfter(this.seqs[line]))));
  }
}
