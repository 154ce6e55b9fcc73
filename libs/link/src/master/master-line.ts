import type { LineName } from '@gwanje/contract';
import { MAX_SENDS, type ParsedItem, type WireFormat } from '@gwanje/protocol';
import type { LineCounters } from '../driver';
import { FrameReceiver } from '../frame-receiver';
import type { DriverContext } from './driver-context';
import { type LinkEvent, type LinkState, LinkStateMachine } from './link-states';

export type ValidFrame = Extract<ParsedItem, { kind: 'frame' }>;
export type DamagedFrame = Extract<ParsedItem, { kind: 'damaged' }>;

/** A silent line is reset after this long. With no writes, nothing else would reveal that its far end has gone. */
export const RESET_AFTER_MS = 8000;
/** Four sends and three recovery polls. A terminal server can keep TCP open and pass nothing, which a reset cures. */
export const TIMEOUTS_BEFORE_RESET = MAX_SENDS + 3;
const MAX_TRACED_NOISE_BYTES = 512;

/** The master's end of one line. It parses, counts and traces the frames that pass. */
export class MasterLine {
  receivedAtMs = -Infinity;
  readonly receiver: FrameReceiver;
  readonly counters: LineCounters = {
    framesSent: 0,
    framesReceived: 0,
    retransmissions: 0,
    timeouts: 0,
    naks: 0,
    crcErrors: 0,
    // Frames that were cut short, or had a wrong length or no ETX.
    framingErrors: 0,
    discardedBytes: 0,
    strayFrames: 0,
    wrongPayloads: 0,
    failures: 0,
    roundTrips: { count: 0, totalMs: 0, lastMs: null },
  };
  private readonly port = new LinkStateMachine('port');
  private sentAtMs = -Infinity;
  /** One damaged frame can hold several bytes that look like STX, and counts once. */
  private damagedUpTo = 0;

  constructor(
    readonly name: LineName,
    readonly baud: number | undefined,
    format: WireFormat,
    private readonly context: DriverContext,
  ) {
    this.receiver = new FrameReceiver(format, baud);
  }

  get state(): LinkState<'port'> {
    return this.port.state;
  }

  /** Any unfinished frame is lost with the connection that it came on. */
  handlePortEvent(event: LinkEvent<'port'>): void {
    this.port.fire(event);
    this.receiver.clear();
    this.damagedUpTo = 0;
  }

  reset(): void {
    this.handlePortEvent('resetRequested');
    this.context.reset(this.name);
  }

  send(bytes: Uint8Array): void {
    this.counters.framesSent++;
    this.sentAtMs = this.context.now.monotonicMs;
    this.context.write(this.name, bytes);
  }

  /** Only for a request that was answered at its first send. */
  recordRoundTrip(sentAtMs: number): void {
    const { count, totalMs } = this.counters.roundTrips;
    const lastMs = this.context.now.monotonicMs - sentAtMs;
    this.counters.roundTrips = { count: count + 1, totalMs: totalMs + lastMs, lastMs };
  }

  receive(chunk: Uint8Array): (ValidFrame | DamagedFrame)[] {
    this.receivedAtMs = this.context.now.monotonicMs;
    return this.countAndTrace(this.receiver.push(chunk, this.receivedAtMs, this.sentAtMs));
  }

  /** Gives up on frames whose ΔR has ended. */
  expire(): (ValidFrame | DamagedFrame)[] {
    return this.countAndTrace(this.receiver.expire(this.context.now.monotonicMs));
  }

  private countAndTrace(items: ParsedItem[]): (ValidFrame | DamagedFrame)[] {
    const kept: (ValidFrame | DamagedFrame)[] = [];
    const noise: number[] = [];
    const traceNoise = (): void => {
      if (noise.length > 0)
        this.context.trace(this.name, 'received', Uint8Array.from(noise.splice(0)), false);
    };
    for (const item of items) {
      if (item.kind === 'discarded') {
        this.counters.discardedBytes += item.bytes.length;
        noise.push(...item.bytes.subarray(0, MAX_TRACED_NOISE_BYTES - noise.length));
        continue;
      }
      kept.push(item);
      if (item.kind === 'frame') {
        traceNoise();
        this.counters.framesReceived++;
        this.damagedUpTo = 0;
        this.context.trace(this.name, 'received', item.bytes, true);
      } else if (item.offset >= this.damagedUpTo) {
        this.damagedUpTo = item.offset + item.bytes.length;
        this.counters[item.fault === 'crc' ? 'crcErrors' : 'framingErrors']++;
      }
    }
    traceNoise();
    return kept;
  }
}
