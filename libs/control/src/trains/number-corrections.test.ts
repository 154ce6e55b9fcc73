import { trainCommandSchema } from '@gwanje/contract';
import { describe, expect, test } from 'vitest';
import { DRAWN, TrafficTestCentre } from '../testing/traffic-test-centre';

const RC = DRAWN.replace(
  'ctc-ldts, stations: [{ code: AAA }]',
  'concentrator, stations: [{ code: AAA, stationNo: 1 }]',
);

function threeTrains(text = DRAWN) {
  const centre = TrafficTestCentre.live(text);
  for (const [number, place] of [
    ['101', 'AAA 1T'],
    ['103', 'AAA 2T'],
    ['105', 'BBB 1T'],
  ] as const)
    centre.insert(number, place);
  return centre;
}

test('101 and 00101 are one train', () => {
  const centre = threeTrains();
  expect(centre.insert('00101', 'AAA WT')).toBe('number-in-use');
  expect(centre.correct({ action: 'modify', number: '103', to: '0101' })).toBe('number-in-use');
  centre.correct({ action: 'delete', number: '00101' });
  expect(centre.trains).toEqual(['103 AAA 2T', '105 BBB 1T']);
});

test.each(['123456', 'a101', '열차1', 'A-1', ''])(
  '"%s" is refused as a number that the wire cannot carry',
  (number) => {
    expect(trainCommandSchema.safeParse({ action: 'delete', number }).error?.issues[0]?.message).toContain(
      'the wire carries only',
    );
  },
);

test('what is not there is named', () => {
  const centre = threeTrains();
  expect(centre.correct({ action: 'delete', number: '7' })).toBe('no-such-train');
  expect(centre.insert('7', 'AAA 21')).toBe('no-such-element');
  expect(centre.insert('7', 'CCC 1T')).toBe('no-such-station');
  expect(centre.correct({ action: 'exchange', number: '101', with: '0101' })).toBe('same-train');
});

test('a second number on a track puts both in doubt', () => {
  const centre = threeTrains();
  centre.insert('107', 'AAA 1T');
  expect(centre.trains.filter((train) => train.endsWith('shared'))).toEqual([
    '101 AAA 1T shared',
    '107 AAA 1T shared',
  ]);
});

test('a number that is moved onto a temporary one takes its place and its direction', () => {
  const centre = threeTrains();
  centre.frame('AAA', '+WT');
  expect(centre.correct({ action: 'move', number: '105', station: 'AAA', track: 'WT' })).toMatchObject([
    { heading: 'right', waiting: false },
  ]);
  expect(centre.trains).toEqual(['101 AAA 1T', '103 AAA 2T', '105 AAA WT']);
  expect(centre.of('train').at(-1)).toMatchObject({ event: 'moved', user: 'kim' });
});

describe('section 3.5.1 5: a station is told', () => {
  test('of a number put on its boundary track, and of none put elsewhere', () => {
    const centre = threeTrains();
    centre.insert('107', 'AAA WT');
    expect(centre.sent).toEqual([
      { station: 'AAA', action: 'insert', number: '107', trackId: centre.element('AAA WT').id },
    ]);
  });

  test('of a train that reaches its boundary track, once', () => {
    const centre = TrafficTestCentre.live();
    centre.frame('AAA', '+ET');
    centre.insert('101', 'AAA ET');
    centre.frames('BBB', '+WT -WT +WT');
    expect(centre.sent).toEqual([
      { station: 'BBB', action: 'insert', number: '101', trackId: centre.element('BBB WT').id },
    ]);
  });

  test('of a change, a deletion and an exchange; between stations an exchange is two changes', () => {
    const centre = threeTrains();
    centre.correct({ action: 'exchange', number: '101', with: '103' });
    centre.correct({ action: 'exchange', number: '101', with: '105' });
    expect(centre.trains).toEqual(['103 AAA 1T', '105 AAA 2T', '101 BBB 1T']);
    centre.correct({ action: 'modify', number: '101', to: 'A9' });
    centre.correct({ action: 'delete', number: '103' });
    expect(centre.sent).toEqual([
      { station: 'AAA', action: 'exchange', number: '101', with: '103' },
      { station: 'AAA', action: 'modify', number: '101', to: '105' },
      { station: 'BBB', action: 'modify', number: '105', to: '101' },
      { station: 'BBB', action: 'modify', number: '101', to: 'A9' },
      { station: 'AAA', action: 'delete', number: '103' },
    ]);
  });

  test('on a concentrator link, of every window, and only when an operator asks', () => {
    const centre = TrafficTestCentre.live(RC);
    centre.frames('AAA', '+WT');
    expect(centre.sent).toEqual([]);
    centre.insert('101', 'AAA 2T');
    expect(centre.sent).toMatchObject([
      { action: 'insert', number: '101', trackId: centre.element('AAA 2T').id },
    ]);
  });

  test('of a number as it stands, on request, if its link shares that window and is up', () => {
    const centre = TrafficTestCentre.live(RC);
    centre.frames('AAA', '+WT');
    centre.insert('105', 'BBB 1T');
    centre.correct({ action: 'send', number: 'X0001' });
    expect(centre.sent).toMatchObject([{ station: 'AAA', action: 'insert', number: 'X0001' }]);
    expect(centre.correct({ action: 'send', number: '105' })).toBe('window-not-shared');
    centre.report({ type: 'lost', station: 'AAA', cause: 'noReply' });
    expect(centre.correct({ action: 'send', number: 'X0001' })).toBe('link-down');
  });

  test('nothing late: a message for a station that is down is on record as not sent', () => {
    const centre = threeTrains();
    centre.report({ type: 'lost', station: 'AAA', cause: 'noReply' });
    centre.correct({ action: 'delete', number: '101' });
    centre.goLive('AAA');
    centre.pass(1000);
    expect([centre.sent, centre.of('message')]).toMatchObject([
      [],
      [{ user: 'kim', failure: { code: 'link-down' } }],
    ]);
  });
});
