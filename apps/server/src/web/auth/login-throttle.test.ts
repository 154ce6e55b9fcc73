import { expect, test } from 'vitest';
import { LoginThrottle } from './login-throttle';

const UNKNOWN_SOURCE = { key: '192.0.2.1', known: false };

function afterGuesses(guesses: number) {
  const clock = { ms: 0 };
  const throttle = new LoginThrottle(() => clock.ms);
  for (let guess = 0; guess < guesses; guess++) {
    const turn = throttle.begin(UNKNOWN_SOURCE)!;
    clock.ms += turn.waitMs;
    turn.end(false);
  }
  return { clock, throttle };
}

test('a few mistakes cost nothing, and a thousand guesses take over an hour', () => {
  expect(afterGuesses(5).clock.ms).toBe(0);
  expect(afterGuesses(1000).clock.ms).toBeGreaterThan(3_600_000);
});

test('guesses in parallel are refused, while a known browser and another address get in at once', () => {
  const { throttle } = afterGuesses(10);
  expect(Array.from({ length: 4 }, () => throttle.begin(UNKNOWN_SOURCE) !== undefined)).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(throttle.begin({ key: 'device', known: true })?.waitMs).toBe(0);
  expect(throttle.begin({ key: '192.0.2.2', known: false })?.waitMs).toBe(0);
});

test('attempts from many addresses cannot fill the queue against a known browser', () => {
  const { throttle } = afterGuesses(0);
  const entered = Array.from({ length: 500 }, (_, key) => throttle.begin({ key: String(key), known: false }));
  expect(entered.filter(Boolean)).toHaveLength(100);
  expect(throttle.begin({ key: 'device', known: true })).toBeDefined();
});

test('a success does not reset the count of failures, but 15 quiet minutes do', () => {
  const { clock, throttle } = afterGuesses(10);
  throttle.begin(UNKNOWN_SOURCE)!.end(true);
  expect(throttle.begin(UNKNOWN_SOURCE)!.end(true)).toBe(true);
  clock.ms += 900_001;
  expect(throttle.begin(UNKNOWN_SOURCE)!.end(true)).toBe(false);
});
