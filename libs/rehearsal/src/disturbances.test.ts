import type { Territory } from '@gwanje/territory';
import { expect, test } from 'vitest';
import { readDisturbances } from './disturbances';

const territory = {
  timetable: { trains: [{ number: '101', calls: [{ station: 'YSU', stops: false }] }] },
} as Territory;
const read = (text: string) => readDisturbances('day.yaml', text, territory);

test('names are read as they are written, and a train is found with or without its leading zero', () => {
  expect(
    read(
      'delays: [{ train: 0101, min: 5 }]\r\nfaults: [{ at: 8:05, forMin: 1, station: YSU, element: 21, fault: stuck }]',
    ),
  ).toMatchObject({ delays: [{ train: '0101', min: 5 }], faults: [{ at: 29_100, element: '21' }] });
});

test.each([
  ['', 'day.yaml is empty'],
  ['delays: [{ train: 999, min: 5 }]', 'delays[0]: the timetable has no train 999'],
  ['delays: [{ train: 101, station: YSU, min: 5 }]', 'train 101 does not stop at YSU'],
])('%j is refused with the cause', (text, cause) => {
  expect(() => read(text)).toThrow(cause);
});
