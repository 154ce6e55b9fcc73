import { type LineReading, TREND } from '@gwanje/contract';
import type { LineCounters } from '@gwanje/link';

const rounded = (ms: number): number => Math.round(ms * 10) / 10;

/** One line's recent round-trip times. */
export class RoundTripTrend {
  private readonly means: (number | null)[] = [];
  private previous = { roundTrips: 0, roundTripTotalMs: 0 };

  sample({ roundTrips, roundTripTotalMs }: LineCounters): void {
    const count = roundTrips - this.previous.roundTrips;
    this.means.push(count > 0 ? rounded((roundTripTotalMs - this.previous.roundTripTotalMs) / count) : null);
    if (this.means.length > TREND.steps) this.means.shift();
    this.previous = { roundTrips, roundTripTotalMs };
  }

  reading(counters: LineCounters): LineReading {
    const { framesSent, framesReceived, retransmissions, timeouts, naks, crcErrors, framingErrors } =
      counters;
    const { discardedBytes, strayFrames, wrongPayloads, failures, lastRoundTripMs } = counters;
    return {
      ...{ framesSent, framesReceived, retransmissions, timeouts, naks, crcErrors, framingErrors },
      ...{ discardedBytes, strayFrames, wrongPayloads, failures },
      roundTripMs: lastRoundTripMs === null ? null : rounded(lastRoundTripMs),
      trend: this.means,
    };
  }
}
