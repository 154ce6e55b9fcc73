import type { LineName } from '@gwanje/contract';
import {
  BTypeCodec,
  type BTypeMessage,
  cellsFrom,
  type Frame,
  type ParsedItem,
  type PointValue,
} from '@gwanje/protocol';
import { PointMapFarEnd } from '../point-map-far-end';
import { type HandshakeStep, ScanDriver, type StepResult } from './scan-driver';

/** The LDTS of a B type link, which treats the EIS as a rack of I/O boards and asks each in turn. */
export class BTypeDriver extends ScanDriver {
  private readonly codec = new BTypeCodec(this.config);
  private readonly from = this.codec.settings.master;

  protected readSteps(): HandshakeStep[][] {
    const { codec, from } = this;
    const boards = new Set(
      this.chart.indications.flatMap(({ at, shows }) => (shows ? codec.boardOf(at).board : [])),
    );
    return [...boards].map((to) => [
      this.step({ type: 'request', to, from }, (answer) => {
        if (answer.type !== 'all') return 'stray';
        return answer.states.length === codec.settings.boardBytes
          ? cellsFrom(codec.firstOf(to), answer.states)
          : 'wrong';
      }),
    ]);
  }

  protected controlSteps({ at: inMap, value }: PointValue): HandshakeStep[] {
    const { board: to, at } = this.codec.boardOf(inMap);
    const control = { type: 'control', to, from: this.from, cell: { at, value } } as const;
    return [
      { ...this.step(control, ({ type }) => (type === 'ack' ? 'accepted' : 'stray')), actsOnStation: true },
    ];
  }

  private step(message: BTypeMessage, judge: (answer: BTypeMessage) => StepResult): HandshakeStep {
    const expect = (frame: Frame): StepResult => {
      const answer = this.codec.decode(frame);
      if (!('type' in answer)) return 'wrong';
      if (answer.from !== message.to || answer.to !== message.from) return 'stray';
      return answer.type === 'nak' ? 'refused' : judge(answer);
    };
    return { send: this.codec.encode(message), expect };
  }
}

/** A simulated EIS that answers for every board in its point map. */
export class BTypeEis extends PointMapFarEnd {
  private readonly codec = new BTypeCodec(this.config);
  private readonly boards = new Set(
    [...this.chart.indications, ...this.chart.controls].map(({ at }) => this.codec.boardOf(at).board),
  );

  restart(): void {}

  override changed(): void {}

  protected onOpened(): void {}

  protected advance(): number {
    return Infinity;
  }

  /** On a multi-drop line a damaged message has no known addressee, so it gets no answer. */
  protected onFrames(line: LineName, items: ParsedItem[]): void {
    const { codec, source } = this;
    for (const item of items) {
      const message = item.kind === 'frame' && codec.decode(item.frame);
      if (!message || !('type' in message) || !this.boards.has(message.to)) continue;
      const back = { to: message.from, from: message.to };
      const first = codec.firstOf(message.to);
      if (message.type === 'request') {
        const states = source.bytes(first, codec.settings.boardBytes);
        this.send(line, codec.encode({ ...back, type: 'all', states }));
      } else {
        const accepted =
          message.type === 'control' &&
          source.executeControl({ ...message.cell, at: first + message.cell.at });
        this.send(line, codec.encode({ ...back, type: accepted ? 'ack' : 'nak' }));
      }
    }
  }
}
