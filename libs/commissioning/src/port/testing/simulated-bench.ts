import { StationEnd, type LineName, type StationEndConfig, type StationOutput } from '@gwanje/link';
import { wireTimeMs } from '@gwanje/protocol';
import type { ReceivedChunk, TestPort } from '../port';

/** A `StationEnd` behind test ports, in simulated time. */
export class SimulatedBench {
  nowMs = 0;
  readonly end: StationEnd;
  readonly written: Uint8Array[] = [];
  /** Hooks that alter the bytes on their way to and from the station. */
  toStation: (bytes: Uint8Array, line: LineName) => Uint8Array = (bytes) => bytes;
  fromStation = (write: { line: LineName; bytes: Uint8Array }) => [write];
  /** Runs every 100 ms, for changes that the station makes by itself. */
  everyStep = () => {};
  private readonly inbox: Record<LineName, ReceivedChunk[]> = { main: [], standby: [] };
  private deadline = Infinity;
  private stepAtMs = 100;

  constructor(private readonly config: StationEndConfig) {
    this.end = new StationEnd(config);
  }

  /** At any baud rate but the station's, each end receives only garbage. */
  port(line: LineName = 'main', baud = this.config.lines?.[line]?.baud): TestPort {
    const stationBaud = this.config.lines?.[line]?.baud;
    const across = (bytes: Uint8Array) => (baud === stationBaud ? bytes : bytes.map((byte) => byte | 0xe0));
    this.handleOutput(this.end.lineOpened(line, this.nowMs));
    return {
      baud,
      now: () => this.nowMs,
      write: async (bytes) => {
        this.written.push(bytes);
        this.handleOutput(this.end.receive(line, across(this.toStation(bytes, line)), this.nowMs));
      },
      read: async (untilMs) => {
        const chunk = this.runUntil(line, untilMs);
        return chunk && { ...chunk, bytes: across(chunk.bytes) };
      },
      close: async () => void this.inbox[line].splice(0),
    };
  }

  sendToMaster(line: LineName, bytes: Uint8Array) {
    const startMs = Math.max(this.nowMs + 5, this.inbox[line].at(-1)?.atMs ?? 0);
    for (let at = 0; at < bytes.length; at += 16) {
      const atMs = startMs + wireTimeMs(Math.min(at + 16, bytes.length), this.config.lines?.[line]?.baud);
      this.inbox[line].push({ bytes: bytes.subarray(at, at + 16), atMs });
    }
  }

  private runUntil(line: LineName, untilMs: number) {
    for (;;) {
      const arrivalMs = this.inbox[line][0]?.atMs ?? Infinity;
      if (arrivalMs <= this.nowMs) return this.inbox[line].shift();
      if (this.nowMs >= untilMs) return undefined;
      this.nowMs = Math.min(untilMs, arrivalMs, this.deadline, this.stepAtMs);
      if (this.nowMs === this.stepAtMs) {
        this.stepAtMs += 100;
        this.everyStep();
      }
      this.handleOutput(this.end.tick(this.nowMs));
    }
  }

  private handleOutput({ writes, deadline }: StationOutput) {
    this.deadline = deadline;
    for (const { line, bytes } of writes.flatMap((write) => this.fromStation(write)))
      this.sendToMaster(line, bytes);
  }
}
