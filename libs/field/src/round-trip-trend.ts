import { type LineStatistics, ROUND_TRIP_TREND } from '@gwanje/contract';
import type { LineCounters } from '@gwanje/link';

const rounded = (ms: number): number => Math.round(ms * 10) / 10;

/** One line's recent round-trip times. */
export class RoundTripTrend {
  private readonly means: (number | null)[] = [];
  private previous = { count: 0, totalMs: 0 };

  sample({ roundTrips }: LineCounters): void {
    const count = roundTrips.count - this.previous.count;
    this.means.push(count > 0 ? rounded((roundTrips.totalMs - this.previous.totalMs) / count) : null);
    if (this.means.length > ROUND_TRIP_TREND.steps) this.means.shift();
    this.previous = roundTrips;
  }

  reading({ roundTrips: { lastMs }, ...counts }: LineCounters): LineStatistics {
    return { ...counts, roundTripMs: lastMs === null ? null : rounded(lastMs), trend: this.means };
  }
}
