import { StationEnd, type LineName, type StationEndConfig, type StationOutput } from '@gwanje/link';
import { wireTimeMs } from '@gwanje/protocol';
import type { Chunk, Port } from '../port';

/** Our own station end behind ports, in simulated time. */
export class SimulatedBench {
  nowMs = 0;
  readonly end: StationEnd;
  readonly written: Uint8Array[] = [];
  /** What reaches the station of what is written, and the reverse. */
  toStation: (bytes: Uint8Array, line: LineName) => Uint8Array = (bytes) => bytes;
  fromStation = (write: { line: LineName; bytes: Uint8Array }) => [write];
  /** Runs every 100 ms, as the field's own life. */
  everyStep = () => {};
  private readonly inbox: Record<LineName, Chunk[]> = { main: [], standby: [] };
  private deadline = Infinity;
  private stepAtMs = 100;

  constructor(private readonly config: StationEndConfig) {
    this.end = new StationEnd(config);
  }

  /** At any other baud rate than the station's, each end hears only rubbish. */
  port(line: LineName = 'main', baud = this.config.lines?.[line]?.baud): Port {
    const stationBaud = this.config.lines?.[line]?.baud;
    const across = (bytes: Uint8Array) => (baud === stationBaud ? bytes : bytes.map((byte) => byte | 0xe0));
    this.take(this.end.lineOpened(line, this.nowMs));
    return {
      baud,
      now: () => this.nowMs,
      write: async (bytes) => {
        this.written.push(bytes);
        this.take(this.end.receive(line, across(this.toStation(bytes, line)), this.nowMs));
      },
      read: async (untilMs) => {
        const chunk = this.runUntil(line, untilMs);
        return chunk && { ...chunk, bytes: across(chunk.bytes) };
      },
      close: async () => void this.inbox[line].splice(0),
    };
  }

  hear(line: LineName, bytes: Uint8Array) {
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
      this.take(this.end.tick(this.nowMs));
    }
  }

  private take({ writes, deadline }: StationOutput) {
    this.deadline = deadline;
    for (const { line, bytes } of writes.flatMap((write) => this.fromStation(write))) this.hear(line, bytes);
  }
}
