import { type Alarm, needsAttention } from '@gwanje/contract';
import { PRIORITIES, type Priority } from '@gwanje/territory';
import { Listeners } from '../state/listeners';

const REPEAT_MS: Record<Priority, number> = { critical: 3000, major: 10_000, minor: 60_000 };
/** The shortest gap between two sounds, so that an alarm flood does not make them overlap. */
const MIN_PAUSE_MS = 1500;

/** Repeats the sound of the most urgent unacknowledged alarm until it is acknowledged or silenced. */
export class AlarmSoundScheduler {
  readonly changes = new Listeners();
  sounding: Priority | undefined;
  private unacknowledged = new Map<string, { priority: Priority; silenced: boolean }>();
  private timer?: ReturnType<typeof setTimeout>;
  private playedMs = -Infinity;

  constructor(private readonly play: (priority: Priority) => void) {}

  /** Call with the full list of alarms. An unacknowledged alarm that flaps or clears does not count as new. */
  update(alarms: readonly Alarm[]): void {
    const before = this.unacknowledged;
    const pending = alarms.filter(needsAttention);
    this.unacknowledged = new Map(
      pending.map(({ id, priority }) => [id, { priority, silenced: before.get(id)?.silenced ?? false }]),
    );
    this.reschedule(pending.some(({ id }) => !before.has(id)));
  }

  /** Mutes this console until the next new alarm, without acknowledging anything. */
  silence(): void {
    for (const alarm of this.unacknowledged.values()) alarm.silenced = true;
    this.reschedule(false);
  }

  private reschedule(anyNew: boolean): void {
    const audible = new Set(
      [...this.unacknowledged.values()].flatMap((each) => (each.silenced ? [] : each.priority)),
    );
    const sounding = PRIORITIES.find((priority) => audible.has(priority));
    if (sounding === this.sounding && !anyNew) return;
    this.sounding = sounding;
    clearTimeout(this.timer);
    if (sounding) {
      const dueMs = this.playedMs + (anyNew ? MIN_PAUSE_MS : REPEAT_MS[sounding]);
      this.playAfter(dueMs - performance.now(), sounding);
    }
    this.changes.notify();
  }

  private playAfter(delayMs: number, priority: Priority): void {
    const sound = (): void => {
      this.playedMs = performance.now();
      this.play(priority);
      this.playAfter(REPEAT_MS[priority], priority);
    };
    this.timer = setTimeout(sound, Math.max(0, delayMs));
  }
}
