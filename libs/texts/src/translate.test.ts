import { expect, test } from 'vitest';
import { EN } from './en';
import { KO } from './ko';
import { translate } from './translate';

test('a parameter that is a text goes into each sentence in its own language', () => {
  expect(translate('wait.not-auto', { station: { en: 'Yangsu', ko: '양수' } })).toEqual({
    en: 'Yangsu is not in AUTO',
    ko: '양수 역이 자동 모드가 아닙니다',
  });
});

test("a user's text stays as it was typed, whatever it looks like", () => {
  const text = "{user} $& $1 $'";
  expect(translate('blocked', { element: '1T', text, user: 'kim' }).en).toBe(`1T is blocked: ${text} (kim)`);
});

test('the two catalogues have the same keys, and no section redefines a key of another', () => {
  const sections = Object.values(import.meta.glob<object>(['./en/*.ts', '!**/index.ts'], { eager: true }));
  const keys = sections.flatMap((section) => Object.values(section).flatMap(Object.keys));
  expect(keys.toSorted()).toEqual(Object.keys(EN).sort());
  expect(Object.keys(KO).sort()).toEqual(Object.keys(EN).sort());
});
