import { type Alarm, wantsAttention } from '@gwanje/contract';
import { PRIORITIES, type Priority } from '@gwanje/territory';
import { Listeners } from '../source/listeners';

const REPEAT_MS: Record<Priority, number> = { critical: 3000, major: 10_000, minor: 60_000 };
/** However many alarms a flood brings, their sounds do not pile up. */
const LEAST_PAUSE_MS = 1500;

/** Decides when to sound: for the most urgent new alarm, again and again until it is acknowledged or silenced. */
export class Horn {
  readonly changes = new Listeners();
  sounding: Priority | undefined;
  private waiting = new Map<string, { priority: Priority; silenced: boolean }>();
  private timer?: ReturnType<typeof setTimeout>;
  private playedMs = -Infinity;

  constructor(private readonly play: (priority: Priority) => void) {}

  /** Takes all alarms as they now stand. One that flaps or clears while it waits is not new. */
  hear(alarms: readonly Alarm[]): void {
    const before = this.waiting;
    const wanting = alarms.filter(wantsAttention);
    this.waiting = new Map(
      wanting.map(({ id, priority }) => [id, { priority, silenced: before.get(id)?.silenced ?? false }]),
    );
    this.settle(wanting.some(({ id }) => !before.has(id)));
  }

  /** Quietens this console until the next new alarm. It acknowledges nothing. */
  silence(): void {
    for (const alarm of this.waiting.values()) alarm.silenced = true;
    this.settle(false);
  }

  private settle(anyNew: boolean): void {
    const loud = new Set([...this.waiting.values()].flatMap((each) => (each.silenced ? [] : each.priority)));
    const sounding = PRIORITIES.find((priority) => loud.has(priority));
    if (sounding === this.sounding && !anyNew) return;
    this.sounding = sounding;
    clearTimeout(this.timer);
    if (sounding) {
      const dueMs = this.playedMs + (anyNew ? LEAST_PAUSE_MS : REPEAT_MS[sounding]);
      this.soundIn(dueMs - performance.now(), sounding);
    }
    this.changes.tell();
  }

  private soundIn(delayMs: number, priority: Priority): void {
    const sound = (): void => {
      this.playedMs = performance.now();
      this.play(priority);
      this.soundIn(REPEAT_MS[priority], priority);
    };
    this.timer = setTimeout(sound, Math.max(0, delayMs));
  }
}
