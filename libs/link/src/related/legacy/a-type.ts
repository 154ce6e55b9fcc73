import {
  A_TYPE_MAX_DATA_BYTES,
  ATypeCodec,
  type ATypeMessage,
  bufferBytes,
  type Cell,
  type ParsedItem,
} from '@gwanje/protocol';
import type { LineName } from '../../driver';
import { ChartedEnd } from '../charted-end';
import { cellsFrom } from '../charted-picture';
import { ScanDriver, type Step } from './scan-driver';

/** The LDTS of an A type link, in the order of figure 2 of the draft's paper. */
export class ATypeDriver extends ScanDriver {
  private readonly codec = new ATypeCodec(this.config);

  protected readAll(): Step[][] {
    const { codec } = this;
    const total = bufferBytes(this.chart);
    const dle = codec.encode({ type: 'dle' });
    return Array.from({ length: Math.ceil(total / A_TYPE_MAX_DATA_BYTES) }, (_, part) => {
      const first = part * A_TYPE_MAX_DATA_BYTES;
      const count = Math.min(A_TYPE_MAX_DATA_BYTES, total - first);
      const indications: Step['hears'] = (frame) => {
        const message = codec.decode(frame);
        if (!('type' in message) || message.type !== 'all') return 'stray';
        return message.first === first && message.states.length === count
          ? cellsFrom(first, message.states)
          : 'wrong';
      };
      return [
        this.turn({ type: 'stx' }, 'dle'),
        this.turn({ type: 'request', first, count }, 'dle'),
        this.turn(undefined, 'stx'),
        { says: dle, hears: indications },
        { says: dle },
      ];
    });
  }

  protected control(cell: Cell): Step[] {
    return [
      this.turn({ type: 'stx' }, 'dle'),
      { ...this.turn({ type: 'control', cell }, 'dle'), acts: true },
    ];
  }

  private turn(message: ATypeMessage | undefined, awaited: 'dle' | 'stx'): Step {
    const hears: Step['hears'] = (frame) => {
      const answer = this.codec.decode(frame);
      const type = 'type' in answer ? answer.type : undefined;
      return type === awaited ? 'taken' : type === 'nak' ? 'refused' : 'stray';
    };
    return { says: message && this.codec.encode(message), hears };
  }
}

/** A simulated EIS on an A type link. */
export class ATypeEis extends ChartedEnd {
  private readonly codec = new ATypeCodec(this.config);
  private awaits: 'stx' | 'header' | { first: number; count: number } = 'stx';

  restart(): void {
    this.awaits = 'stx';
  }

  override changed(): void {}

  protected opened(): void {
    this.restart();
  }

  protected advance(): number {
    return Infinity;
  }

  protected heard(line: LineName, items: ParsedItem[]): void {
    for (const item of items) {
      if (item.kind === 'discarded') continue;
      const message = item.kind === 'frame' ? this.codec.decode(item.frame) : undefined;
      for (const answer of this.answer(message && 'type' in message ? message : undefined))
        this.send(line, this.codec.encode(answer));
      // What follows damage is the rest of it.
      if (item.kind === 'damaged') return;
    }
  }

  private answer(message: ATypeMessage | undefined): ATypeMessage[] {
    const { awaits } = this;
    this.awaits = message?.type === 'stx' ? 'header' : 'stx';
    if (message?.type === 'stx') return [{ type: 'dle' }];
    if (typeof awaits === 'object' && message?.type === 'dle')
      return [{ type: 'all', first: awaits.first, states: this.source.bytes(awaits.first, awaits.count) }];
    if (awaits !== 'header') return [];
    if (message?.type === 'request' && message.count <= A_TYPE_MAX_DATA_BYTES) {
      this.awaits = message;
      return [{ type: 'dle' }, { type: 'stx' }];
    }
    const taken =
      message?.type === 'control' ? this.source.carryOut(message.cell) : message?.type === 'trainNumber';
    return [{ type: taken ? 'dle' : 'nak' }];
  }
}
