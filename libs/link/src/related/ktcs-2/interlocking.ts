import type { LineName } from '@gwanje/contract';
import { inParts, KTCS2_CAPACITY, Ktcs2Codec, type Ktcs2Message, type ParsedItem } from '@gwanje/protocol';
import { seqAfter } from '../point-map-driver';
import { CHANGE_SCAN_INTERVAL_MS, PointMapFarEnd } from '../point-map-far-end';

/** A simulated kTCS interlocking, on its line to the CTC. */
export class Ktcs2Interlocking extends PointMapFarEnd {
  private readonly codec = new Ktcs2Codec(this.config);
  private seq = 0;
  private allDue = false;

  restart(): void {
    this.seq = 0;
    this.allDue = true;
  }

  protected onOpened(): void {
    this.restart();
  }

  protected onFrames(line: LineName, items: ParsedItem[]): void {
    for (const item of items) {
      if (item.kind !== 'frame') continue;
      const message = this.codec.decode(item.frame);
      const type = 'type' in message ? message.type : undefined;
      const cells = 'cells' in message && type === 'control' ? message.cells : [];
      const accepted =
        type === 'linkTest' || cells.filter((cell) => this.source.executeControl(cell)).length > 0;
      this.send(line, this.codec.encode({ type: accepted ? 'ack' : 'nak' }, item.frame.seq));
    }
  }

  protected advance(): number {
    const { source } = this;
    if (this.isSilentOn('main')) return this.nowMs + CHANGE_SCAN_INTERVAL_MS;
    if (this.allDue) {
      this.allDue = false;
      source.clearQueue();
      const states = source.all().map(({ value }) => value);
      for (const part of inParts(states, KTCS2_CAPACITY.states))
        this.sendUnsolicited({ type: 'all', states: part });
    }
    while (source.hasPending)
      this.sendUnsolicited({ type: 'changes', cells: source.dequeue(KTCS2_CAPACITY.cells) });
    return this.nowMs + CHANGE_SCAN_INTERVAL_MS;
  }

  /** These frames are never dropped: they are not replies, and TCP does not lose a whole frame. */
  private sendUnsolicited(message: Ktcs2Message): void {
    this.send('main', this.codec.encode(message, this.seq), { ...this.misbehaviour, dropReplies: 0 });
    this.seq = seqAfter(this.seq);
  }
}
