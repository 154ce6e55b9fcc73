import type { LineName } from '@gwanje/contract';
import {
  A_TYPE_MAX_DATA_BYTES,
  ATypeCodec,
  type ATypeMessage,
  bufferBytes,
  cellsFrom,
  type ParsedItem,
  type PointValue,
} from '@gwanje/protocol';
import { PointMapFarEnd } from '../point-map-far-end';
import { type HandshakeStep, ScanDriver } from './scan-driver';

/** The LDTS of an A type link, in the order of figure 2 of the draft's paper. */
export class ATypeDriver extends ScanDriver {
  private readonly codec = new ATypeCodec(this.config);

  protected readSteps(): HandshakeStep[][] {
    const { codec } = this;
    const total = bufferBytes(this.chart);
    const dle = codec.encode({ type: 'dle' });
    return Array.from({ length: Math.ceil(total / A_TYPE_MAX_DATA_BYTES) }, (_, part) => {
      const first = part * A_TYPE_MAX_DATA_BYTES;
      const count = Math.min(A_TYPE_MAX_DATA_BYTES, total - first);
      const indications: HandshakeStep['expect'] = (frame) => {
        const message = codec.decode(frame);
        if (!('type' in message) || message.type !== 'all') return 'stray';
        return message.first === first && message.states.length === count
          ? cellsFrom(first, message.states)
          : 'wrong';
      };
      return [
        this.step({ type: 'stx' }, 'dle'),
        this.step({ type: 'request', first, count }, 'dle'),
        this.step(undefined, 'stx'),
        { send: dle, expect: indications },
        { send: dle },
      ];
    });
  }

  protected controlSteps(cell: PointValue): HandshakeStep[] {
    return [
      this.step({ type: 'stx' }, 'dle'),
      { ...this.step({ type: 'control', cell }, 'dle'), actsOnStation: true },
    ];
  }

  private step(message: ATypeMessage | undefined, awaited: 'dle' | 'stx'): HandshakeStep {
    const expect: HandshakeStep['expect'] = (frame) => {
      const answer = this.codec.decode(frame);
      const type = 'type' in answer ? answer.type : undefined;
      return type === awaited ? 'accepted' : type === 'nak' ? 'refused' : 'stray';
    };
    return { send: message && this.codec.encode(message), expect };
  }
}

/** A simulated EIS on an A type link. */
export class ATypeEis extends PointMapFarEnd {
  private readonly codec = new ATypeCodec(this.config);
  private awaits: 'stx' | 'header' | { first: number; count: number } = 'stx';

  restart(): void {
    this.awaits = 'stx';
  }

  override changed(): void {}

  protected onOpened(): void {
    this.restart();
  }

  protected advance(): number {
    return Infinity;
  }

  protected onFrames(line: LineName, items: ParsedItem[]): void {
    for (const item of items) {
      if (item.kind === 'discarded') continue;
      const message = item.kind === 'frame' ? this.codec.decode(item.frame) : undefined;
      for (const answer of this.answer(message && 'type' in message ? message : undefined))
        this.send(line, this.codec.encode(answer));
      // The items after a damaged block are the rest of that block.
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
    const accepted =
      message?.type === 'control'
        ? this.source.executeControl(message.cell)
        : message?.type === 'trainNumber';
    return [{ type: accepted ? 'dle' : 'nak' }];
  }
}
