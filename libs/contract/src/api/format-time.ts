import { FixedOffsetZone, IANAZone } from 'luxon';

const MINUTE_MS = 60_000;
const MAX_CACHED_MINUTES = 5000;

/** Offsets are cached by the minute: looking one up is slow, and an export or a rehearsal formats millions of times. */
let offsetCache = { timeZone: '', minutes: new Map<number, { offsetMs: number; suffix: string }>() };

/** ISO 8601 with milliseconds and the zone's offset, as the API gives every time. */
export function formatTime(at: number, timeZone: string): string {
  if (offsetCache.timeZone !== timeZone || offsetCache.minutes.size > MAX_CACHED_MINUTES)
    offsetCache = { timeZone, minutes: new Map() };
  const minute = Math.floor(at / MINUTE_MS);
  let offset = offsetCache.minutes.get(minute);
  if (!offset) {
    const minutes = Math.trunc(IANAZone.create(timeZone).offset(at));
    offset = {
      offsetMs: minutes * MINUTE_MS,
      suffix: FixedOffsetZone.instance(minutes).formatOffset(at, 'short'),
    };
    offsetCache.minutes.set(minute, offset);
  }
  return new Date(at + offset.offsetMs).toISOString().slice(0, -1) + offset.suffix;
}
