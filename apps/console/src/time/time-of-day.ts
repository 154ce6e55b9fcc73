const formats = new Map<string, Intl.DateTimeFormat>();

/** Formats a time as 08:14:07.118 in the given zone. */
export function timeOfDay(at: number | string, timeZone: string): string {
  let format = formats.get(timeZone);
  if (!format) {
    format = new Intl.DateTimeFormat('en-GB', {
      timeZone,
      hourCycle: 'h23',
      hour: '2-digit',
      minute: '2-digit',
      second: '2-digit',
      fractionalSecondDigits: 3,
    });
    formats.set(timeZone, format);
  }
  return format.format(new Date(at));
}

export const timeToSecond = (at: number | string, timeZone: string): string =>
  timeOfDay(at, timeZone).slice(0, 8);
