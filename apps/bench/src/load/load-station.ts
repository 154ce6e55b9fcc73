import type { Socket } from 'node:net';
import { frameOf, onFrames } from '../frames';
import { nowMs } from '../measure';
import type { StationModel } from '../station-model';

const MAX_CHANGES_PER_UPDATE = 166;

/** When each of a station's changes was made and sent, the gaps between polls, and when controls arrived. */
export type StationLog = Record<'madeMs' | 'sentMs' | 'pollGapsMs' | 'controlsMs', number[]>;

export const emptyLog = (): StationLog => ({ madeMs: [], sentMs: [], pollGapsMs: [], controlsMs: [] });

export abstract class LoadStation {
  log: StationLog = emptyLog();
  count = 0;
  silentUntilMs = 0;
  private polledMs?: number;

  constructor(protected readonly model: StationModel) {}

  abstract serve(socket: Socket): void;
  protected abstract apply(count: number): void;

  change(atMs: number): void {
    this.apply(this.count++);
    this.log.madeMs.push(atMs);
  }

  protected recordPoll(changesSent: number): void {
    const atMs = nowMs();
    if (this.polledMs !== undefined) this.log.pollGapsMs.push(atMs - this.polledMs);
    this.polledMs = atMs;
    for (let sent = 0; sent < changesSent; sent++) this.log.sentMs.push(atMs);
  }
}

/** An EIS on an `ldts-eis` link. */
export class StandardStation extends LoadStation {
  private readonly states = this.model.initialStates();
  private readonly waiting: number[] = [];
  /** Changes of switches that a command moved. They are not counted as load. */
  private readonly moved: number[] = [];
  private last?: { seq: number; reply: Buffer };

  serve(socket: Socket): void {
    const handleFrame = (seq: number, type: number, data: Buffer): void => {
      if (this.silentUntilMs > 0 && nowMs() < this.silentUntilMs) return;
      if (seq === 0 || seq !== this.last?.seq) this.last = { seq, reply: this.answer(seq, type, data) };
      socket.write(this.last.reply);
    };
    socket.on('data', onFrames(handleFrame));
  }

  protected apply(count: number): void {
    this.setState(this.model.change(count), this.waiting);
  }

  private setState(change: number, queue: number[]): void {
    this.states[change >> 8] = change & 0xff;
    queue.push(change);
  }

  private answer(seq: number, type: number, data: Buffer): Buffer {
    if (type === 0x10) return frameOf(seq, 0x11, [0xff, 0xff, 0x67]);
    if (type === 0x60)
      return frameOf(seq, 0x61, [
        ...data,
        ...this.states.subarray(data.readUInt16BE(0), data.readUInt16BE(2) + 1),
      ]);
    if (type === 0x30) {
      this.log.controlsMs.push(nowMs());
      this.setState(data.readUInt16BE(1) * 256 + data.readUInt8(3), this.moved);
    }
    if (type !== 0x20) return frameOf(seq, 0x31);
    const counted = this.waiting.splice(0, MAX_CHANGES_PER_UPDATE - this.moved.length);
    this.recordPoll(counted.length);
    const bytes: number[] = [];
    for (const change of counted.concat(this.moved.splice(0))) bytes.push(change >> 16, change >> 8, change);
    return frameOf(seq, bytes.length > 0 ? 0x21 : 0x31, bytes);
  }
}

/** Holding registers over Modbus TCP. Each change writes its own number, from 1, to the next register. */
export class ModbusStation extends LoadStation {
  private readonly registers = Buffer.alloc(this.model.size * 2);
  private reportedCount = 0;

  serve(socket: Socket): void {
    socket.on('data', (bytes: Buffer) => {
      for (let at = 0; at + 12 <= bytes.length; at += 12)
        socket.write(this.answer(bytes.subarray(at, at + 12)));
    });
  }

  protected apply(count: number): void {
    this.registers.writeUInt16BE((count + 1) & 0xffff, (count % this.model.size) * 2);
  }

  private answer(request: Buffer): Buffer {
    const first = request.readUInt16BE(8);
    const count = request.readUInt16BE(10);
    const reply = Buffer.alloc(9 + count * 2);
    request.copy(reply, 0, 0, 8);
    reply.writeUInt16BE(3 + count * 2, 4);
    reply[8] = count * 2;
    this.registers.copy(reply, 9, first * 2, (first + count) * 2);
    if (first === 0) {
      this.recordPoll(this.count - this.reportedCount);
      this.reportedCount = this.count;
    }
    return reply;
  }
}
