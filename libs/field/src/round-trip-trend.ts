import { type LineStatistics, ROUND_TRIP_TREND } from '@gwanje/contract';
import type { LineCounters } from '@gwanje/link';

const rounded = (ms: number): number => Math.round(ms * 10) / 10;

/** One line's recent round-trip times. */
export class RoundTripTrend {
  private readonly means: (number | null)[] = [];
  private previous = { roundTrips: 0, roundTripTotalMs: 0 };

  sample({ roundTrips, roundTripTotalMs }: LineCounters): void {
    const count = roundTrips - this.previous.roundTrips;
    this.means.push(count > 0 ? rounded((roundTripTotalMs - this.previous.roundTripTotalMs) / count) : null);
    if (this.means.length > ROUND_TRIP_TREND.steps) this.means.shift();
    this.previous = { roundTrips, roundTripTotalMs };
  }

  reading(counters: LineCounters): LineStatistics {
    return {
      framesSent: counters.framesSent,
      framesReceived: counters.framesReceived,
      retransmissions: counters.retransmissions,
      timeouts: counters.timeouts,
      naks: counters.naks,
      crcErrors: counters.crcErrors,
      framingErrors: counters.framingErrors,
      discardedBytes: counters.discardedBytes,
      strayFrames: counters.strayFrames,
      wrongPayloads: counters.wrongPayloads,
      failures: counters.failures,
      roundTripMs: counters.lastRoundTripMs === null ? null : rounded(counters.lastRoundTripMs),
      trend: this.means,
    };
  }
}
