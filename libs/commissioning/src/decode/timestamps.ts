const DATE = [
  String.raw`\d{4}(?:[-/]|\. ?|년 ?)\d\d?(?:[-/]|\. ?|월 ?)\d\d?[.일]?`,
  String.raw`\d\d?[-/.](?:\d\d?|[a-z]{3})[-/.]\d{4}`,
].join('|');
/** These could be hex bytes, and count as dates only before a time. */
const SHORT_DATE = String.raw`\d\d?[-/.]\d\d?(?:[-/.]\d\d)?|[a-z]{3} +\d\d?(?:,? \d{4})?|\d\d? [a-z]{3} \d{4}|20\d{6}`;
const CLOCK = String.raw`\d\d?:\d\d:\d\d(?:\.\d{1,9}|[,:]\d{3}(?:\d{3})?)?(?!\w|:[0-9a-f]{2}(?:[:\s]|$)(?<!\s))`;
const ZONED_CLOCK = String.raw`\d\d?:\d\d:\d\d(?:[.,]\d{1,9})?(?:Z|[+-]\d\d:?\d\d)(?![\w:-])`;
const TIME = String.raw`(?:오[전후] ?)?(?:${ZONED_CLOCK}|${CLOCK})(?: ?[ap]m\b)?(?: [+-]\d{4}\b)?`;
const COMPACT = String.raw`20\d\d[01]\d[0-3]\d[T_ -]?[0-2]\d[0-5]\d[0-5]\d(?:\.?\d{3})?Z?\b`;
/** Seconds since 1970 or since the capture began, or minutes and seconds. */
const ELAPSED = String.raw`1[5-9]\d{8}(?:\d{3})?\b(?!\.)(?=.*\w)|(?:\d\d?:)?\d+\.\d+(?:e-\d+)?(?: ?m?s)?(?![\w.])|\d+ ?ms\b`;
/** Hours and minutes alone count only at the start of a line that goes on. */
const LEADING = String.raw`(?<=^[\s[(]{0,4})[0-5]?\d:[0-5]\d(?=[\])]?\s+\S)`;

const TIMESTAMP = new RegExp(
  String.raw`(?<![\w.]|\b[0-9a-f]{2}[:-])(?:(?:${DATE}|${SHORT_DATE})[T_ ,-]{1,3}${TIME}|(?:${DATE})(?: \d\d?:\d\d\b)?|${TIME}|${COMPACT}|${ELAPSED}|${LEADING})`,
  'giu',
);

/** Replaces a time stamp, so that the numbers on its two sides stay apart. */
export const STAMP = '\uE000';

/** Removes dates and times from a line, because most of them would pass for hex bytes. */
export function extractTimestamps(line: string): { rest: string; time: string | undefined } {
  let time: string | undefined;
  const rest = line.replace(TIMESTAMP, (stamp) => {
    time ??= stamp;
    return ` ${STAMP} `;
  });
  return { rest, time };
}
