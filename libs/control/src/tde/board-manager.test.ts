import { tdeRequestSchema } from '@gwanje/contract';
import { expect, test } from 'vitest';
import { TIMETABLED, TrafficTestCentre } from '../testing/traffic-test-centre';

const time = (hour: number, minute: number) => ({ hour, minute });
const sentTo = (centre: TrafficTestCentre, platform: number) =>
  centre.sent.filter((each) => each.station === 'AAA' && each.platform === platform);
const board = (centre: TrafficTestCentre) => centre.ledger.of('board').get('AAA/1');

function request(centre: TrafficTestCentre, type: string, destination: string | number = '서울'): any {
  const current = { destination, trainClass: '무궁화', arrival: '9:05', departure: '09:06' };
  const answer = centre.perform('showBoard', {
    station: 'AAA',
    request: tdeRequestSchema.parse({ type, platform: 1, current }),
  });
  centre.pass(1000);
  return answer.refusal ?? answer;
}

function started() {
  const centre = TrafficTestCentre.live(TIMETABLED);
  centre.pass(11_000);
  return centre;
}

test('a board shows the current and the next train, and says whether the station acknowledged', () => {
  const centre = started();
  expect(sentTo(centre, 1)).toEqual([
    {
      station: 'AAA',
      dtsNo: 7,
      type: 'display',
      platform: 1,
      current: { destination: 8, trainClass: 300, arrival: time(8, 5), departure: time(8, 6) },
      next: { destination: 99, trainClass: 0, arrival: time(8, 24), departure: time(8, 25) },
    },
  ]);
  expect(board(centre)).toMatchObject({
    delivery: 'acknowledged',
    current: { number: '101', destinationName: '나' },
  });
});

test('all six types go by themselves as a late train approaches, arrives and leaves', () => {
  const centre = started();
  centre.set('AAA 1A-1T', 'AAA 3A-ET');
  centre.until('08:06:30');
  expect(sentTo(centre, 1).at(-1)).toMatchObject({ type: 'predict', current: { arrival: time(8, 6) } });
  centre.frames('AAA', '+WT +21T -WT +1T -21T +51T -1T');
  centre.pass(11_000);
  const types = (station: string) =>
    centre.sent.filter((each) => each.station === station && each.platform === 1).map(({ type }) => type);
  expect(types('AAA').filter((type) => type !== 'predict')).toEqual([
    'display',
    'approach',
    'arrive',
    'depart',
    'display',
  ]);
  expect(types('BBB')).toContain('announce');
  expect(board(centre)).toMatchObject({ current: { number: '102' }, next: null });
});

test('a platform change and a cancellation reach the boards', () => {
  const centre = started();
  centre.amend({ action: 'platform', number: '101', call: 0, track: '2T' });
  expect(sentTo(centre, 2).at(-1)).toMatchObject({
    current: { arrival: time(8, 5) },
    next: { arrival: time(8, 12) },
  });
  centre.amend({ action: 'cancel', number: '102' });
  expect(board(centre)).toMatchObject({ current: null });
});

test('an override stands until it is handed back; an announcement leaves the board alone', () => {
  const centre = started();
  request(centre, 'announce', 12);
  expect([sentTo(centre, 1).at(-1).type, board(centre)?.overriddenBy]).toEqual(['announce', null]);
  request(centre, 'display');
  centre.until('08:08:00');
  expect(sentTo(centre, 1).at(-1)).toMatchObject({
    current: { destination: 99, trainClass: 300, arrival: time(9, 5) },
  });
  expect(board(centre)?.overriddenBy).toBe('kim');
  centre.perform('handBackBoard', { station: 'AAA', platform: 1 });
  expect(board(centre)).toMatchObject({ overriddenBy: null, current: { number: '101', delayMin: 2 } });
  expect(request(centre, 'display', '부산').code).toBe('no-such-code');
});

test('after a link recovers, boards are brought up to date and no announcement is repeated', () => {
  const centre = started();
  centre.answering = false;
  request(centre, 'announce');
  centre.report({ type: 'lost', station: 'AAA', cause: 'noReply' });
  expect(request(centre, 'announce').code).toBe('link-down');
  centre.until('08:08:00');
  centre.sent.length = 0;
  centre.answering = true;
  centre.goLive('AAA');
  centre.pass(1000);
  expect(sentTo(centre, 1)).toMatchObject([{ type: 'display', current: { arrival: time(8, 8) } }]);
});
