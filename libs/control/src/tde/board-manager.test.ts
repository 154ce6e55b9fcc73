import { tdeRequestSchema } from '@gwanje/contract';
import { expect, test } from 'vitest';
import { TIMETABLED, TrafficTestCentre } from '../testing/traffic';

const time = (hour: number, minute: number) => ({ hour, minute });
const sentTo = (room: TrafficTestCentre, platform: number) =>
  room.sent.filter((each) => each.station === 'AAA' && each.platform === platform);
const board = (room: TrafficTestCentre) => room.ledger.of('board').get('AAA/1');

function request(room: TrafficTestCentre, type: string, destination: string | number = '서울'): any {
  const current = { destination, trainClass: '무궁화', arrival: '9:05', departure: '09:06' };
  const answer = room.perform('showBoard', {
    station: 'AAA',
    request: tdeRequestSchema.parse({ type, platform: 1, current }),
  });
  room.pass(1000);
  return answer.refusal ?? answer;
}

function started() {
  const room = TrafficTestCentre.live(TIMETABLED);
  room.pass(11_000);
  return room;
}

test('a board shows the current and the next train, and says whether the station acknowledged', () => {
  const room = started();
  expect(sentTo(room, 1)).toEqual([
    {
      station: 'AAA',
      dtsNo: 7,
      type: 'display',
      platform: 1,
      current: { destination: 8, trainClass: 300, arrival: time(8, 5), departure: time(8, 6) },
      next: { destination: 99, trainClass: 0, arrival: time(8, 24), departure: time(8, 25) },
    },
  ]);
  expect(board(room)).toMatchObject({
    delivery: 'acknowledged',
    current: { number: '101', destinationName: '나' },
  });
});

test('all six types go by themselves as a late train approaches, arrives and leaves', () => {
  const room = started();
  room.set('AAA 1A-1T', 'AAA 3A-ET');
  room.until('08:06:30');
  expect(sentTo(room, 1).at(-1)).toMatchObject({ type: 'predict', current: { arrival: time(8, 6) } });
  room.frames('AAA', '+WT +21T -WT +1T -21T +51T -1T');
  room.pass(11_000);
  const types = (station: string) =>
    room.sent.filter((each) => each.station === station && each.platform === 1).map(({ type }) => type);
  expect(types('AAA').filter((type) => type !== 'predict')).toEqual([
    'display',
    'approach',
    'arrive',
    'depart',
    'display',
  ]);
  expect(types('BBB')).toContain('announce');
  expect(board(room)).toMatchObject({ current: { number: '102' }, next: null });
});

test('a platform change and a cancellation reach the boards', () => {
  const room = started();
  room.amend({ action: 'platform', number: '101', call: 0, track: '2T' });
  expect(sentTo(room, 2).at(-1)).toMatchObject({
    current: { arrival: time(8, 5) },
    next: { arrival: time(8, 12) },
  });
  room.amend({ action: 'cancel', number: '102' });
  expect(board(room)).toMatchObject({ current: null });
});

test('an override stands until it is handed back; an announcement leaves the board alone', () => {
  const room = started();
  request(room, 'announce', 12);
  expect([sentTo(room, 1).at(-1).type, board(room)?.overriddenBy]).toEqual(['announce', null]);
  request(room, 'display');
  room.until('08:08:00');
  expect(sentTo(room, 1).at(-1)).toMatchObject({
    current: { destination: 99, trainClass: 300, arrival: time(9, 5) },
  });
  expect(board(room)?.overriddenBy).toBe('kim');
  room.perform('handBackBoard', { station: 'AAA', platform: 1 });
  expect(board(room)).toMatchObject({ overriddenBy: null, current: { number: '101', delayMin: 2 } });
  expect(request(room, 'display', '부산').code).toBe('no-such-code');
});

test('after a link recovers, boards are brought up to date and no announcement is repeated', () => {
  const room = started();
  room.answering = false;
  request(room, 'announce');
  room.report({ type: 'lost', station: 'AAA', cause: 'noReply' });
  expect(request(room, 'announce').code).toBe('link-down');
  room.until('08:08:00');
  room.sent.length = 0;
  room.answering = true;
  room.goLive('AAA');
  room.pass(1000);
  expect(sentTo(room, 1)).toMatchObject([{ type: 'display', current: { arrival: time(8, 8) } }]);
});
