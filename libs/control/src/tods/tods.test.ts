import { describeFact } from '@gwanje/contract';
import { expect, test } from 'vitest';
import { DRAWN, TrafficTestCentre } from '../testing/traffic';

const METRO = DRAWN.replaceAll('ctc-ldts', 'ifc');

class Metro extends TrafficTestCentre {
  static start(text = METRO): Metro {
    const room = new Metro(text);
    for (const code of ['AAA', 'BBB']) room.goLive(code);
    room.pass(200);
    return room;
  }

  telegram(place: string, trainKind: 'ato' | 'ats', number?: string) {
    const { station, id: track } = this.element(place);
    this.report({ type: 'telegram', station, track, trainKind, number });
  }

  /** A train comes in and tells the TWC station on 1T what it is. */
  arrive(kind: 'ato' | 'ats', number?: string) {
    this.set('AAA 1A-1T');
    this.frames('AAA', '+WT +21T -WT +1T');
    this.telegram('AAA 1T', kind, number);
    this.frames('AAA', '-21T');
    this.show('AAA 1A-1T', {});
    return this;
  }

  get advice() {
    const entries = [...this.ledger.of('tods').values()];
    return entries
      .map(
        ({ station, track, cutOff }) =>
          `${station} ${track} ${cutOff === null ? '?' : cutOff ? 'cut' : 'on'}`,
      )
      .sort();
  }
}

test('a train is of no known kind until its telegram, which tells of every track under it and numbers it', () => {
  const room = Metro.start();
  room.set('AAA 1A-1T');
  room.frames('AAA', '+WT +21T -WT +1T');
  expect([room.advice, room.trains]).toEqual([['AAA 1T ?', 'AAA 21T ?'], ['X0001 AAA 1T']]);
  room.telegram('AAA 1T', 'ats', '2101');
  expect([room.advice, room.trains]).toEqual([['AAA 1T cut', 'AAA 21T cut'], ['2101 AAA 1T']]);
  room.frames('AAA', '-21T');
  const told = room
    .of('tods')
    .filter(({ tods }) => tods.track === '21T')
    .map((fact) => describeFact(fact).en);
  expect(told).toEqual([
    'TODS 21T: a train of unknown kind',
    'TODS 21T: an ATS train; cut off the ATO frequency',
    'TODS 21T: cut-off no longer advised',
  ]);
});

test('a telegram may come just before its track is occupied', () => {
  const room = Metro.start();
  room.telegram('AAA WT', 'ato', '2103');
  room.frames('AAA', '+WT');
  expect([room.advice, room.trains]).toEqual([['AAA WT on'], ['2103 AAA WT']]);
});

test('the kind goes on to the neighbour by its frames, whichever station reports first, and comes back in reverse', () => {
  const room = Metro.start().arrive('ats');
  room.frames('AAA', '+51T -1T +ET -51T');
  room.frame('AAA', '-ET', 300);
  room.frames('BBB', '+WT +1T -WT');
  expect(room.advice).toEqual(['BBB 1T cut']);
  room.frames('BBB', '+WT -1T');
  room.frames('AAA', '+ET');
  room.frames('BBB', '-WT');
  expect(room.advice).toEqual(['AAA ET cut']);
});

test('at a switch the kind is that of the leg that is set', () => {
  const room = Metro.start().arrive('ats');
  room.show('AAA 21', { reverse: true });
  room.set('AAA 1A-2T');
  room.frames('AAA', '+WT +21T -WT +2T -21T');
  room.telegram('AAA 2T', 'ato');
  room.show('AAA 51', { reverse: true });
  room.frame('AAA', '+ET +51T');
  expect(room.advice).toEqual(['AAA 1T cut', 'AAA 2T on', 'AAA 51T on', 'AAA ET on']);
});

test("a train that follows close behind does not take the leader's kind", () => {
  const room = Metro.start();
  room.set('AAA 1A-1T');
  room.frames('AAA', '+WT');
  room.telegram('AAA WT', 'ato');
  room.frames('AAA', '+21T -WT +WT +1T -21T +21T');
  expect(room.advice).toEqual(['AAA 1T on', 'AAA 21T ?', 'AAA WT ?']);
});

test('a train that backs onto the edge is known again once it has left the track before', () => {
  const room = Metro.start();
  room.frames('AAA', '+WT');
  room.telegram('AAA WT', 'ats');
  room.frames('AAA', '+21T -WT +WT');
  expect(room.advice).toEqual(['AAA 21T cut', 'AAA WT ?']);
  room.frames('AAA', '-21T');
  expect(room.advice).toEqual(['AAA WT cut']);
});

test('a flicker keeps the cut-off, and a failed track circuit is no train of any kind', () => {
  const room = Metro.start().arrive('ats');
  const before = room.of('tods').length;
  room.frame('AAA', '-1T', 500);
  room.frame('AAA', '+1T');
  expect(room.of('tods')).toHaveLength(before);
  room.show('AAA 51T', { occupied: true, failed: true });
  expect(room.advice).toEqual(['AAA 1T cut', 'AAA 51T ?']);
});

test('nothing is advised of a station that is unknown, and no kind outlasts an outage or a restart', () => {
  const room = Metro.start().arrive('ato');
  room.change(METRO.replace('name: Drawn', 'name: Renamed'));
  expect(room.advice).toEqual(['AAA 1T on']);
  expect(room.restarted(METRO).of('tods')).toMatchObject([{ ended: true }]);
  room.report({ type: 'lost', station: 'AAA', cause: 'silent' });
  expect(room.advice).toEqual([]);
  room.goLive('AAA', { '1T': { occupied: true } });
  expect(room.advice).toEqual(['AAA 1T ?']);
});

test('stations on other links have no TODS', () => {
  expect(Metro.start(DRAWN).arrive('ats').of('tods')).toEqual([]);
});
