const RECENT_THROWS = 5;
const SLOWER_BY = 0.2;

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return Math.round(((sorted[Math.floor(middle)] ?? 0) + (sorted[Math.ceil(middle)] ?? 0)) / 2);
}

/**
 * Compares a switch's latest throw times with its first. Medians hide a single slow throw, as in snow. The difference
 * must exceed the poll period, which limits how exactly a throw is timed.
 */
export function assessSwitchWear(
  { throws, firstMs, latestMs }: { throws: number; firstMs: readonly number[]; latestMs: readonly number[] },
  pollMs: number,
): { usualMs: number; recentMs: number; slower: boolean } {
  const usualMs = median(firstMs.slice(0, Math.max(RECENT_THROWS, throws - RECENT_THROWS)));
  const recentMs = median(latestMs.slice(-RECENT_THROWS));
  const slower =
    throws >= 2 * RECENT_THROWS && recentMs - usualMs > Math.max(usualMs * SLOWER_BY, pollMs * 1.1);
  return { usualMs, recentMs, slower };
}
