import { expect, test } from 'vitest';
import { explain, explainRefusal, isRefusal, refuse, statusOfRefusal } from './refusal';

test('a refusal survives JSON, and gives its code without the variant', () => {
  const refusal = JSON.parse(
    JSON.stringify(refuse('no-such-element.track', { station: 'YSU', track: '9T' })),
  );
  expect(isRefusal(refusal)).toBe(true);
  expect(explainRefusal(refusal)).toEqual({
    code: 'no-such-element',
    text: { en: 'YSU has no track "9T"', ko: 'YSU에 궤도 "9T"이(가) 없습니다' },
  });
});

test('a code has its own HTTP status', () => {
  const codes = ['no-such-code', 'not-yours', 'no-such-tag', 'blocked', 'no-control'];
  expect(codes.map(statusOfRefusal)).toEqual([400, 403, 404, 409, 503]);
});

test("a wait's code leaves out the key's prefix and variant", () => {
  expect(explain('wait.train-in-way.coming', { number: '101' }).code).toBe('train-in-way');
});
