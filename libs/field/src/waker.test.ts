import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Waker } from './waker';

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

function sleepers() {
  const woken: string[] = [];
  const [a, b] = ['a', 'b'].map((name) => () => void woken.push(`${name} ${Math.floor(Date.now() / 10)}`));
  return { waker: new Waker(Date.now), woken, a: a!, b: b! };
}

test('links that are due together share a timer, and each is woken once', () => {
  const { waker, woken, a, b } = sleepers();
  waker.wakeAt(a, 49.2);
  waker.wakeAt(b, 50);
  expect(vi.getTimerCount()).toBe(1);
  vi.runAllTimers();
  expect(woken).toEqual(['a 5', 'b 5']);
});

test('a new time replaces the old, and takes nobody else along', () => {
  const { waker, woken, a, b } = sleepers();
  for (const sleeper of [a, b]) waker.wakeAt(sleeper, 50);
  waker.wakeAt(a, 20);
  waker.wakeAt(a, 90);
  vi.runAllTimers();
  expect(woken).toEqual(['b 5', 'a 9']);
});

test('a link that was woken can ask for the same time again, and one that is closed leaves no timer', () => {
  const { waker, woken, a } = sleepers();
  for (let round = 0; round < 2; round++) {
    waker.wakeAt(a, 50);
    vi.runAllTimers();
  }
  waker.wakeAt(a, 500);
  waker.wakeAt(a, Infinity);
  expect([woken, vi.getTimerCount()]).toEqual([['a 5', 'a 5'], 0]);
});
