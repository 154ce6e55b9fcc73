import { IANAZone } from 'luxon';

const MINUTE_MS = 60_000;

/** Asking a zone for its offset is slow, and an export asks a million times. */
let known = { timeZone: '', minute: 0, offsetMs: 0, suffix: '' };

/** ISO 8601 with milliseconds and the zone's offset, as the API gives every time. */
export function formatTime(at: number, timeZone: string): string {
  const minute = Math.floor(at / MINUTE_MS);
  if (known.minute !== minute || known.timeZone !== timeZone) {
    const zone = IANAZone.create(timeZone);
    const offsetMs = Math.trunc(zone.offset(at)) * MINUTE_MS;
    known = { timeZone, minute, offsetMs, suffix: zone.formatOffset(at, 'short') };
  }
  return new Date(at + known.offsetMs).toISOString().slice(0, -1) + known.suffix;
}
