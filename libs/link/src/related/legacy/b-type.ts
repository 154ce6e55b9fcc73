import { BTypeCodec, type BTypeMessage, type Cell, type Frame, type ParsedItem } from '@gwanje/protocol';
import type { LineName } from '../../driver';
import { ChartedEnd } from '../charted-end';
import { cellsFrom } from '../charted-picture';
import { ScanDriver, type Step, type Verdict } from './scan-driver';

/** The LDTS of a B type link, which takes the EIS for a rack of I/O boards and asks each in turn. */
export class BTypeDriver extends ScanDriver {
  private readonly codec = new BTypeCodec(this.config);
  private readonly from = this.codec.settings.master;

  protected readAll(): Step[][] {
    const { codec, from } = this;
    const boards = new Set(
      this.chart.indications.flatMap(({ at, shows }) => (shows ? codec.boardOf(at).board : [])),
    );
    return [...boards].map((to) => [
      this.turn({ type: 'request', to, from }, (answer) => {
        if (answer.type !== 'all') return 'stray';
        return answer.states.length === codec.settings.boardBytes
          ? cellsFrom(codec.firstOf(to), answer.states)
          : 'wrong';
      }),
    ]);
  }

  protected control({ at: inMap, value }: Cell): Step[] {
    const { board: to, at } = this.codec.boardOf(inMap);
    const control = { type: 'control', to, from: this.from, cell: { at, value } } as const;
    return [{ ...this.turn(control, ({ type }) => (type === 'ack' ? 'taken' : 'stray')), acts: true }];
  }

  private turn(message: BTypeMessage, judge: (answer: BTypeMessage) => Verdict): Step {
    const hears = (frame: Frame): Verdict => {
      const answer = this.codec.decode(frame);
      if (!('type' in answer)) return 'wrong';
      if (answer.from !== message.to || answer.to !== message.from) return 'stray';
      return answer.type === 'nak' ? 'refused' : judge(answer);
    };
    return { says: this.codec.encode(message), hears };
  }
}

/** A simulated EIS that answers for every board that its chart reaches. */
export class BTypeEis extends ChartedEnd {
  private readonly codec = new BTypeCodec(this.config);
  private readonly boards = new Set(
    [...this.chart.indications, ...this.chart.controls].map(({ at }) => this.codec.boardOf(at).board),
  );

  restart(): void {}

  override changed(): void {}

  protected opened(): void {}

  protected advance(): number {
    return Infinity;
  }

  /** On a multi-drop line a damaged message is nobody's, and gets no answer. */
  protected heard(line: LineName, items: ParsedItem[]): void {
    const { codec, source } = this;
    for (const item of items) {
      const message = item.kind === 'frame' && codec.decode(item.frame);
      if (!message || !('type' in message) || !this.boards.has(message.to)) continue;
      const back = { to: message.from, from: message.to };
      const first = codec.firstOf(message.to);
      if (message.type === 'request') {
        this.send(
          line,
          codec.encode({ ...back, type: 'all', states: source.bytes(first, codec.settings.boardBytes) }),
        );
      } else {
        const taken =
          message.type === 'control' && source.carryOut({ ...message.cell, at: first + message.cell.at });
        this.send(line, codec.encode({ ...back, type: taken ? 'ack' : 'nak' }));
      }
    }
  }
}
