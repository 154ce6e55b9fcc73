import { localTime } from '../local-time';

const SET_AT_HOUR = 3;

/** Detects that 03:00 has passed in a zone (3.5.1 4). It compares dates, so summer time cannot skip or repeat it. */
export class DailyClock {
  private minute: number | undefined;
  private day: number | undefined;

  constructor(private readonly timeZone: string) {}

  isDue(wallMs: number): boolean {
    const minute = Math.floor(wallMs / 60_000);
    if (minute === this.minute) return false;
    this.minute = minute;
    const { year, month, day, hour } = localTime(wallMs, this.timeZone);
    const before = this.day;
    this.day = Date.UTC(year, month - 1, hour < SET_AT_HOUR ? day - 1 : day);
    return before !== undefined && before !== this.day;
  }
}
