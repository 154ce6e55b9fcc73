import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { SharedTimers } from './shared-timers';

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

function setUp() {
  const woken: string[] = [];
  const [a, b] = ['a', 'b'].map((name) => () => void woken.push(`${name} ${Math.floor(Date.now() / 10)}`));
  return { timers: new SharedTimers(Date.now), woken, a: a!, b: b! };
}

test('links that are due together share a timer, and each is woken once', () => {
  const { timers, woken, a, b } = setUp();
  timers.schedule(a, 49.2);
  timers.schedule(b, 50);
  expect(vi.getTimerCount()).toBe(1);
  vi.runAllTimers();
  expect(woken).toEqual(['a 5', 'b 5']);
});

test('a new deadline replaces the old one, and moves no other callback', () => {
  const { timers, woken, a, b } = setUp();
  for (const sleeper of [a, b]) timers.schedule(sleeper, 50);
  timers.schedule(a, 20);
  timers.schedule(a, 90);
  vi.runAllTimers();
  expect(woken).toEqual(['b 5', 'a 9']);
});

test('a link that was woken can ask for the same time again, and one that is closed leaves no timer', () => {
  const { timers, woken, a } = setUp();
  for (let round = 0; round < 2; round++) {
    timers.schedule(a, 50);
    vi.runAllTimers();
  }
  timers.schedule(a, 500);
  timers.schedule(a, Infinity);
  expect([woken, vi.getTimerCount()]).toEqual([['a 5', 'a 5'], 0]);
});
