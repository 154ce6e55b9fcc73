import {
  encodeMessage,
  type Frame,
  FrameParser,
  MESSAGES,
  messageTypeOf,
  type MasterRequest,
  toHex,
  type WireFormat,
  wireTimeMs,
} from '@gwanje/protocol';
import { UserError } from '@gwanje/texts';
import { paddingAfter } from '../port/padding';
import type { TestPort } from '../port/port';

/** The only requests that a probe sends. None of them makes a station act. */
export type ProbeRequest = Extract<MasterRequest, { type: 'poll' | 'initialPoll' | 'baseScan' }>;

const MAX_RECEIVED_BYTES = 2 ** 19;

/** Keeps all the bytes received on a port whose framing is not known yet, so that they can be parsed in any framing. */
export class RawCapture {
  received: Uint8Array = new Uint8Array(0);
  private readonly sentHex = new Set<string>();
  private lastSent: Uint8Array | undefined;

  constructor(readonly port: TestPort) {}

  get echoes(): boolean {
    const receivedHex = toHex(this.received);
    return [...this.sentHex].some((hex) => receivedHex.includes(hex));
  }

  /** Returns the time at which the last byte will have left. */
  async send(
    request: ProbeRequest,
    address: { seq: number; stationNo?: number },
    format: WireFormat,
  ): Promise<number> {
    this.lastSent = encodeMessage(request, address, format);
    this.sentHex.add(toHex(this.lastSent));
    return this.write(this.lastSent);
  }

  /** Sends padding that frees the station's receiver if it misread the last frame. */
  async clearReceiver(): Promise<void> {
    const padding = this.lastSent && paddingAfter(this.lastSent);
    if (padding?.length) await this.listen(await this.write(padding), () => undefined);
  }

  /** Receives until `found` returns a value or the time is up. */
  async listen<Found>(untilMs: number, found: () => Found | undefined): Promise<Found | undefined> {
    for (let chunk; (chunk = await this.port.read(untilMs));) {
      if (this.received.length + chunk.bytes.length > MAX_RECEIVED_BYTES)
        throw new UserError('the line is flooded with bytes that are no frames of the standard');
      this.received = Buffer.concat([this.received, chunk.bytes]);
      const result = found();
      if (result !== undefined || chunk.atMs > untilMs) return result;
    }
    return undefined;
  }

  /** The frames that others have sent, from an offset in `received` on. */
  frames(format: WireFormat, from = 0): (Frame & { fromMaster: boolean })[] {
    const parser = new FrameParser(format);
    return [...parser.push(this.received.subarray(from)), ...parser.end()].flatMap((item) => {
      const type = item.kind === 'frame' && messageTypeOf(item.frame.code, format.profile);
      if (!type || this.sentHex.has(toHex(item.bytes))) return [];
      return { ...item.frame, fromMaster: MESSAGES[type].sender === 'master' };
    });
  }

  private async write(bytes: Uint8Array): Promise<number> {
    await this.port.write(bytes);
    return this.port.now() + wireTimeMs(bytes.length, this.port.baud);
  }
}
