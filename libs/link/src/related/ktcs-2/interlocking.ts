import { inParts, KTCS2_CAPACITY, Ktcs2Codec, type Ktcs2Message, type ParsedItem } from '@gwanje/protocol';
import type { LineName } from '../../driver';
import { seqAfter } from '../charted-driver';
import { ChartedEnd, SCAN_MS } from '../charted-end';

/** A simulated kTCS interlocking, on its line to the CTC. */
export class Ktcs2Interlocking extends ChartedEnd {
  private readonly codec = new Ktcs2Codec(this.config);
  private seq = 0;
  private allDue = false;

  restart(): void {
    this.seq = 0;
    this.allDue = true;
  }

  protected opened(): void {
    this.restart();
  }

  protected heard(line: LineName, items: ParsedItem[]): void {
    for (const item of items) {
      if (item.kind !== 'frame') continue;
      const message = this.codec.decode(item.frame);
      const type = 'type' in message ? message.type : undefined;
      const cells = 'cells' in message && type === 'control' ? message.cells : [];
      const taken = type === 'linkTest' || cells.filter((cell) => this.source.carryOut(cell)).length > 0;
      this.send(line, this.codec.encode({ type: taken ? 'ack' : 'nak' }, item.frame.seq));
    }
  }

  protected advance(): number {
    const { source } = this;
    if (this.isSilentOn('main')) return this.nowMs + SCAN_MS;
    if (this.allDue) {
      this.allDue = false;
      source.startAfresh();
      const states = source.all().map(({ value }) => value);
      for (const part of inParts(states, KTCS2_CAPACITY.states)) this.tell({ type: 'all', states: part });
    }
    while (source.waiting) this.tell({ type: 'changes', cells: source.take(KTCS2_CAPACITY.cells) });
    return this.nowMs + SCAN_MS;
  }

  /** These are no replies, and TCP does not lose a frame whole. */
  private tell(message: Ktcs2Message): void {
    this.send('main', this.codec.encode(message, this.seq), { ...this.misbehaviour, dropReplies: 0 });
    this.seq = seqAfter(this.seq);
  }
}
