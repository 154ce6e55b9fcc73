import { FixedOffsetZone, IANAZone } from 'luxon';

const MINUTE_MS = 60_000;
const MOST_MINUTES_KNOWN = 5000;

/** Asking a zone for its offset is slow, and an export or a rehearsal asks a million times. */
let known = { timeZone: '', minutes: new Map<number, { offsetMs: number; suffix: string }>() };

/** ISO 8601 with milliseconds and the zone's offset, as the API gives every time. */
export function formatTime(at: number, timeZone: string): string {
  if (known.timeZone !== timeZone || known.minutes.size > MOST_MINUTES_KNOWN)
    known = { timeZone, minutes: new Map() };
  const minute = Math.floor(at / MINUTE_MS);
  let offset = known.minutes.get(minute);
  if (!offset) {
    const minutes = Math.trunc(IANAZone.create(timeZone).offset(at));
    offset = {
      offsetMs: minutes * MINUTE_MS,
      suffix: FixedOffsetZone.instance(minutes).formatOffset(at, 'short'),
    };
    known.minutes.set(minute, offset);
  }
  return new Date(at + offset.offsetMs).toISOString().slice(0, -1) + offset.suffix;
}
