import { UserError } from '@gwanje/texts';
import {
  encodeMessage,
  FrameParser,
  MESSAGES,
  messageTypeOf,
  toHex,
  wireTimeMs,
  type Frame,
  type Request,
  type WireFormat,
} from '@gwanje/protocol';
import { paddingAfter } from '../port/padding';
import type { Port } from '../port/port';

/** All that a probe may send. None of them asks a station to do anything. */
export type Question = Extract<Request, { type: 'poll' | 'initialPoll' | 'baseScan' }>;

const MAX_HEARD_BYTES = 2 ** 19;

/** A port whose framing is not known yet, so it keeps what it hears for reading in any. */
export class Ear {
  heard: Uint8Array = new Uint8Array(0);
  private readonly said = new Set<string>();
  private last: Uint8Array | undefined;

  constructor(readonly port: Port) {}

  /** Whether any of our own frames has come back. */
  get echoes(): boolean {
    const heard = toHex(this.heard);
    return [...this.said].some((hex) => heard.includes(hex));
  }

  /** Returns when the last byte will have left. */
  async say(
    question: Question,
    address: { seq: number; stationNo?: number },
    format: WireFormat,
  ): Promise<number> {
    this.last = encodeMessage(question, address, format);
    this.said.add(toHex(this.last));
    return this.write(this.last);
  }

  /** For when the last frame was not understood. */
  async clearReceiver(): Promise<void> {
    const padding = this.last && paddingAfter(this.last);
    if (padding?.length) await this.listen(await this.write(padding), () => undefined);
  }

  /** Listens until `found` has something, or the time is up. */
  async listen<Found>(untilMs: number, found: () => Found | undefined): Promise<Found | undefined> {
    for (let chunk; (chunk = await this.port.read(untilMs));) {
      if (this.heard.length + chunk.bytes.length > MAX_HEARD_BYTES)
        throw new UserError('the line is flooded with bytes that are no frames of the standard');
      this.heard = Buffer.concat([this.heard, chunk.bytes]);
      const result = found();
      if (result !== undefined || chunk.atMs > untilMs) return result;
    }
    return undefined;
  }

  /** The frames that others have sent, from an offset in `heard` on. */
  frames(format: WireFormat, from = 0): (Frame & { fromMaster: boolean })[] {
    const parser = new FrameParser(format);
    return [...parser.push(this.heard.subarray(from)), ...parser.end()].flatMap((item) => {
      const type = item.kind === 'frame' && messageTypeOf(item.frame.code, format.profile);
      if (!type || this.said.has(toHex(item.bytes))) return [];
      return { ...item.frame, fromMaster: MESSAGES[type].sender === 'master' };
    });
  }

  private async write(bytes: Uint8Array): Promise<number> {
    await this.port.write(bytes);
    return this.port.now() + wireTimeMs(bytes.length, this.port.baud);
  }
}
