import { constants, getPriority, setPriority } from 'node:os';

/** Lets polling and the screens go before a process: this one, or a child. Only root may ever raise a priority. */
export function yieldToRailway(pid = 0): void {
  setPriority(pid, Math.max(getPriority(pid), constants.priority.PRIORITY_BELOW_NORMAL));
}
