import { expect, test } from 'vitest';
import { Throttle } from './throttle';

const STRANGER = { key: '192.0.2.1', known: false };

function guessing(guesses: number) {
  const clock = { ms: 0 };
  const throttle = new Throttle(() => clock.ms);
  for (let guess = 0; guess < guesses; guess++) {
    const turn = throttle.enter(STRANGER)!;
    clock.ms += turn.waitMs;
    turn.end(false);
  }
  return { clock, throttle };
}

test('a few mistakes cost nothing, and a thousand guesses take over an hour', () => {
  expect(guessing(5).clock.ms).toBe(0);
  expect(guessing(1000).clock.ms).toBeGreaterThan(3_600_000);
});

test('guesses in parallel are refused, while a known browser and another address get in at once', () => {
  const { throttle } = guessing(10);
  expect(Array.from({ length: 4 }, () => throttle.enter(STRANGER) !== undefined)).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(throttle.enter({ key: 'device', known: true })?.waitMs).toBe(0);
  expect(throttle.enter({ key: '192.0.2.2', known: false })?.waitMs).toBe(0);
});

test('strangers from many addresses cannot fill the queue against a known browser', () => {
  const { throttle } = guessing(0);
  const entered = Array.from({ length: 500 }, (_, key) => throttle.enter({ key: String(key), known: false }));
  expect(entered.filter(Boolean)).toHaveLength(100);
  expect(throttle.enter({ key: 'device', known: true })).toBeDefined();
});

test('a success forgives nothing, but a quiet quarter of an hour does', () => {
  const { clock, throttle } = guessing(10);
  throttle.enter(STRANGER)!.end(true);
  expect(throttle.enter(STRANGER)!.end(true)).toBe(true);
  clock.ms += 900_001;
  expect(throttle.enter(STRANGER)!.end(true)).toBe(false);
});
