const formats = new Map<string, Intl.DateTimeFormat>();

/** As in 08:14:07.118, in the territory's zone whatever the browser's. */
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

export const toTheSecond = (at: number | string, timeZone: string): string =>
  timeOfDay(at, timeZone).slice(0, 8);
