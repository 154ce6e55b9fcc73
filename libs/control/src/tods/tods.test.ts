import { describeFact } from '@gwanje/contract';
import { expect, test } from 'vitest';
import { DRAWN, TrafficTestCentre } from '../testing/traffic-test-centre';

const METRO = DRAWN.replaceAll('ctc-ldts', 'ifc');

class Metro extends TrafficTestCentre {
  static start(text = METRO): Metro {
    const centre = new Metro(text);
    for (const code of ['AAA', 'BBB']) centre.goLive(code);
    centre.pass(200);
    return centre;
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
  const centre = Metro.start();
  centre.set('AAA 1A-1T');
  centre.frames('AAA', '+WT +21T -WT +1T');
  expect([centre.advice, centre.trains]).toEqual([['AAA 1T ?', 'AAA 21T ?'], ['X0001 AAA 1T']]);
  centre.telegram('AAA 1T', 'ats', '2101');
  expect([centre.advice, centre.trains]).toEqual([['AAA 1T cut', 'AAA 21T cut'], ['2101 AAA 1T']]);
  centre.frames('AAA', '-21T');
  const told = centre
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
  const centre = Metro.start();
  centre.telegram('AAA WT', 'ato', '2103');
  centre.frames('AAA', '+WT');
  expect([centre.advice, centre.trains]).toEqual([['AAA WT on'], ['2103 AAA WT']]);
});

test('the kind goes on to the neighbour by its frames, whichever station reports first, and comes back in reverse', () => {
  const centre = Metro.start().arrive('ats');
  centre.frames('AAA', '+51T -1T +ET -51T');
  centre.frame('AAA', '-ET', 300);
  centre.frames('BBB', '+WT +1T -WT');
  expect(centre.advice).toEqual(['BBB 1T cut']);
  centre.frames('BBB', '+WT -1T');
  centre.frames('AAA', '+ET');
  centre.frames('BBB', '-WT');
  expect(centre.advice).toEqual(['AAA ET cut']);
});

test('at a switch the kind is that of the leg that is set', () => {
  const centre = Metro.start().arrive('ats');
  centre.show('AAA 21', { reverse: true });
  centre.set('AAA 1A-2T');
  centre.frames('AAA', '+WT +21T -WT +2T -21T');
  centre.telegram('AAA 2T', 'ato');
  centre.show('AAA 51', { reverse: true });
  centre.frame('AAA', '+ET +51T');
  expect(centre.advice).toEqual(['AAA 1T cut', 'AAA 2T on', 'AAA 51T on', 'AAA ET on']);
});

test("a train that follows close behind does not take the leader's kind", () => {
  const centre = Metro.start();
  centre.set('AAA 1A-1T');
  centre.frames('AAA', '+WT');
  centre.telegram('AAA WT', 'ato');
  centre.frames('AAA', '+21T -WT +WT +1T -21T +21T');
  expect(centre.advice).toEqual(['AAA 1T on', 'AAA 21T ?', 'AAA WT ?']);
});

test('a train that backs onto the edge is known again once it has left the track before', () => {
  const centre = Metro.start();
  centre.frames('AAA', '+WT');
  centre.telegram('AAA WT', 'ats');
  centre.frames('AAA', '+21T -WT +WT');
  expect(centre.advice).toEqual(['AAA 21T cut', 'AAA WT ?']);
  centre.frames('AAA', '-21T');
  expect(centre.advice).toEqual(['AAA WT cut']);
});

test('a flicker keeps the cut-off, and a failed track circuit is no train of any kind', () => {
  const centre = Metro.start().arrive('ats');
  const before = centre.of('tods').length;
  centre.frame('AAA', '-1T', 500);
  centre.frame('AAA', '+1T');
  expect(centre.of('tods')).toHaveLength(before);
  centre.show('AAA 51T', { occupied: true, failed: true });
  expect(centre.advice).toEqual(['AAA 1T cut', 'AAA 51T ?']);
});

test('nothing is advised of a station that is unknown, and no kind outlasts an outage or a restart', () => {
  const centre = Metro.start().arrive('ato');
  centre.change(METRO.replace('name: Drawn', 'name: Renamed'));
  expect(centre.advice).toEqual(['AAA 1T on']);
  expect(centre.restarted(METRO).of('tods')).toMatchObject([{ ended: true }]);
  centre.report({ type: 'lost', station: 'AAA', cause: 'silent' });
  expect(centre.advice).toEqual([]);
  centre.goLive('AAA', { '1T': { occupied: true } });
  expect(centre.advice).toEqual(['AAA 1T ?']);
});

test('stations on other links have no TODS', () => {
  expect(Metro.start(DRAWN).arrive('ats').of('tods')).toEqual([]);
});
