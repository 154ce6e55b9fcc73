import type { ClockTime } from '@gwanje/protocol';

const formats = new Map<string, Intl.DateTimeFormat>();

/** Converts wall time to a zone's local time, clamped to the years that message 0x40 can carry. */
export function localTime(wallMs: number, timeZone: string): ClockTime {
  let format = formats.get(timeZone);
  if (!format) {
    format = new Intl.DateTimeFormat('en-US', {
      year: 'numeric',
      month: 'numeric',
      day: 'numeric',
      hour: 'numeric',
      minute: 'numeric',
      second: 'numeric',
      hourCycle: 'h23',
      timeZone,
    });
    formats.set(timeZone, format);
  }
  const parts = format.formatToParts(wallMs);
  const part = (name: string): number => Number(parts.find(({ type }) => type === name)?.value);
  return {
    year: Math.min(Math.max(part('year'), 2000), 2255),
    month: part('month'),
    day: part('day'),
    hour: part('hour'),
    minute: part('minute'),
    second: part('second'),
  };
}
