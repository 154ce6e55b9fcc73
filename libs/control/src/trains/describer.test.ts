import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { DRAWN, TrafficTestCentre } from '../testing/traffic-test-centre';
import { StepCandidates } from './step-candidates';

/** Train 101 at AAA's home signal, with its route set to 1T. */
function atHomeSignal() {
  const centre = TrafficTestCentre.live();
  centre.frame('AAA', '+WT');
  centre.insert('101', 'AAA WT');
  centre.set('AAA 1A-1T');
  return centre;
}

function inPlatform() {
  const centre = atHomeSignal();
  centre.frames('AAA', '+21T -WT +1T -21T');
  centre.show('AAA 1A-1T', {});
  centre.pass(10_000);
  return centre;
}

describe('a number steps with its train', () => {
  test('through a station, the block section and the next station, with no doubt', () => {
    const centre = inPlatform();
    centre.set('AAA 3A-ET');
    centre.frames('AAA', '+51T -1T +ET -51T');
    centre.frame('BBB', '+WT');
    centre.frame('AAA', '-ET');
    centre.frames('BBB', '+1T -WT');
    centre.pass(10_000);
    const steps = centre.of('train').filter(({ event }) => event === 'stepped');
    expect(steps.map(({ train }) => train.track)).toEqual(['21T', '1T', '51T', 'ET', 'WT', '1T']);
    expect([centre.trains, centre.alarms]).toEqual([['101 BBB 1T'], []]);
    expect(steps.at(-1)?.train.heading).toBe('right');
  });

  test.each(['+21T -WT +1T -21T', '-WT +21T +1T -21T', '+1T +21T -21T -WT', '-WT +1T +21T -21T'])(
    'when one frame says %s',
    (changes) => {
      const centre = atHomeSignal();
      centre.frame('AAA', changes.replace(' -21T', ''));
      centre.frame('AAA', '-21T', 10_000);
      expect(centre.trains).toEqual(['101 AAA 1T']);
    },
  );

  test('when a whole move is in one frame', () => {
    const centre = atHomeSignal();
    centre.frame('AAA', '+21T -WT +1T -21T', 10_000);
    expect(centre.trains).toEqual(['101 AAA 1T']);
  });

  test("when one station's news of the move comes before the other's", () => {
    const centre = inPlatform();
    centre.set('AAA 3A-ET');
    centre.frames('AAA', '+51T -1T +ET -51T -ET');
    centre.frame('BBB', '+WT', 10_000);
    expect(centre.trains).toEqual(['101 BBB WT']);
  });

  test('the way that the switches lie', () => {
    const centre = inPlatform();
    centre.frame('AAA', '+2T');
    centre.insert('103', 'AAA 2T');
    centre.show('AAA 51', { reverse: true });
    centre.set('AAA 3B-ET');
    centre.frames('AAA', '+51T -2T');
    expect(centre.trains).toEqual(['101 AAA 1T', '103 AAA 51T']);
  });

  test('back the way it came, and out of the territory', () => {
    const centre = inPlatform();
    centre.set('AAA 4A-WT');
    centre.frames('AAA', '+21T -1T +WT -21T');
    expect(centre.trains).toEqual(['101 AAA WT']);
    centre.frame('AAA', '-WT', 3000);
    expect([centre.trains, centre.alarms, centre.of('train').at(-1)?.event]).toEqual([[], [], 'left']);
  });

  test('from a clear track that it was put on to wait', () => {
    const centre = TrafficTestCentre.live();
    expect(centre.insert('101', 'AAA WT')).toMatchObject([{ waiting: true }]);
    centre.pass(60_000);
    centre.set('AAA 1A-1T');
    centre.frames('AAA', '+WT +21T');
    expect(centre.trains).toEqual(['101 AAA 21T']);
  });
});

describe('a train that comes in close behind another', () => {
  test('is not taken for the first one turning back from a switch that lies against it', () => {
    const centre = atHomeSignal();
    centre.show('AAA 51', { reverse: true });
    centre.frames('AAA', '+21T +1T -WT +WT -21T');
    centre.pass(10_000);
    expect([centre.trains, centre.doubtAlarms]).toEqual([['101 AAA 1T', 'X0002 AAA WT'], []]);
  });

  describe('where the first has come to a buffer stop', () => {
    function atBufferStop() {
      const centre = TrafficTestCentre.live(
        DRAWN.replace('path: "9,0 19,0"', 'path: "9,0 18,0", buffer: "18,0"').replace(/.*name: 3A.*\n/g, ''),
      );
      centre.frame('AAA', '+WT');
      centre.insert('101', 'AAA WT');
      centre.set('AAA 1A-1T');
      centre.frames('AAA', '+21T +1T -WT +WT');
      return centre;
    }

    test('leaves the number marked until the tracks tell, and then with its train', () => {
      const centre = atBufferStop();
      expect(centre.trains).toEqual(['101 AAA WT inferred']);
      centre.frame('AAA', '-21T', 10_000);
      expect(centre.trains).toEqual(['101 AAA 1T ambiguous', 'X0002 AAA WT']);
    });

    test('is the first one after all if the platform clears', () => {
      const centre = atBufferStop();
      centre.frames('AAA', '-1T -21T');
      expect([centre.trains, centre.doubtAlarms]).toEqual([['101 AAA WT'], []]);
    });
  });
});

test('a train that has vanished is looked for a few times a second, not at every report', () => {
  const centre = inPlatform();
  centre.frame('AAA', '-1T', 0);
  const searches = vi.spyOn(StepCandidates.prototype, 'reachableTracks');
  onTestFinished(() => searches.mockRestore());
  for (let batch = 0; batch < 100; batch++) centre.frame('BBB', batch % 2 ? '-1T' : '+1T', 10);
  expect(
    searches.mock.calls.filter(([footprint]) => footprint.head.position.track.station === 'AAA').length,
  ).toBeLessThan(5);
  centre.pass(3000);
  expect(centre.trains).toEqual(['101 AAA 1T lost']);
});

describe('a train with no number', () => {
  test('gets a temporary one, and an occupation that never moves leaves none behind', () => {
    const centre = TrafficTestCentre.live();
    centre.frame('AAA', '+WT');
    expect([...centre.ledger.of('train').values()]).toMatchObject([{ number: 'X0001', temporary: true }]);
    centre.frame('AAA', '-WT', 3000);
    expect([centre.trains, centre.alarms]).toEqual([[], []]);
  });

  test('is numbered once it moves, if it appears within the territory', () => {
    const centre = TrafficTestCentre.live();
    centre.frame('AAA', '+1T');
    expect(centre.trains).toEqual([]);
    centre.set('AAA 3A-ET');
    centre.frame('AAA', '+51T');
    expect(centre.trains).toEqual(['X0001 AAA 51T']);
  });

  test('that is there at first contact gets one for all its tracks', () => {
    const centre = new TrafficTestCentre(DRAWN);
    centre.goLive('AAA', {
      '21T': { occupied: true },
      '1T': { occupied: true },
      ET: { occupied: true, failed: true },
    });
    expect(centre.trains).toHaveLength(1);
  });
});

describe('faulty track detection', () => {
  test.each([0, 1000, 20_000])('a track that flickers for %i ms keeps its number, in doubt', (ms) => {
    const centre = inPlatform();
    if (ms === 0) centre.frame('AAA', '-1T +1T');
    else {
      centre.frame('AAA', '-1T', ms);
      centre.frame('AAA', '+1T');
    }
    expect(centre.trains).toEqual([`101 AAA 1T ${ms > 2500 ? 'lost' : 'flicker'}`]);
    expect(centre.doubtAlarms).toHaveLength(1);
    centre.correct({ action: 'confirm', number: '101' });
    expect([centre.trains, centre.doubtAlarms]).toEqual([['101 AAA 1T'], []]);
  });

  test.each(['+1T -WT', '-WT +1T'])('a track that is skipped (%s) does not lose the number', (changes) => {
    const centre = atHomeSignal();
    for (const change of changes.split(' ')) centre.frame('AAA', change, 5000);
    expect([centre.trains, centre.doubtAlarms]).toEqual([
      ['101 AAA 1T skipped'],
      ['Train 101 is in doubt: it skipped a track'],
    ]);
  });

  test('a false drop that the interlocking marks takes no number', () => {
    const centre = atHomeSignal();
    centre.show('AAA 21T', { occupied: true, failed: true });
    centre.pass(10_000);
    expect(centre.trains).toEqual(['101 AAA WT']);
  });

  test('one that it does not mark gives the number back when it ends', () => {
    const centre = atHomeSignal();
    centre.frame('AAA', '+21T');
    centre.frame('AAA', '-21T', 5000);
    expect(centre.trains).toEqual(['101 AAA WT flicker']);
  });
});

describe('an occupation that is not the train', () => {
  test("something else on the route's far end does not take the number, even as the train nears it", () => {
    const centre = atHomeSignal();
    centre.frame('AAA', '+1T', 10_000);
    expect(centre.trains).toEqual(['101 AAA WT']);
    centre.frames('AAA', '+21T -WT');
    expect(centre.trains).toEqual(['101 AAA 21T']);
    centre.frame('AAA', '-21T', 5000);
    expect(centre.trains).toEqual(['101 AAA 1T occupiedAhead']);
  });

  test('nor does something beyond a signal at stop, or behind the train', () => {
    const centre = inPlatform();
    centre.frame('AAA', '+51T +21T', 10_000);
    expect(centre.trains).toEqual(['101 AAA 1T']);
  });
});

describe('the describer says that it is in doubt', () => {
  test('when a train runs past a signal at stop', () => {
    const centre = inPlatform();
    centre.frames('AAA', '+51T -1T');
    expect(centre.trains).toEqual(['101 AAA 51T passedSignal']);
  });

  test('with two trains in one section, which then leave in order', () => {
    const centre = inPlatform();
    centre.frame('AAA', '+WT');
    centre.insert('103', 'AAA WT');
    centre.set('AAA 1A-1T');
    centre.frames('AAA', '+21T -WT -21T');
    centre.pass(3000);
    expect(centre.trains).toEqual(['101 AAA 1T shared', '103 AAA 1T shared']);
    centre.set('AAA 3A-ET');
    centre.frames('AAA', '+51T +ET -51T');
    centre.pass(3000);
    expect(centre.trains).toEqual(['101 AAA ET shared', '103 AAA 1T shared']);
  });

  test('after a link was down, with an alarm only once it is back, and the train found where it has got to', () => {
    const centre = inPlatform();
    centre.report({ type: 'lost', station: 'AAA', cause: 'noReply' });
    centre.pass(60_000);
    expect([centre.trains, centre.doubtAlarms]).toEqual([['101 AAA 1T linkDown'], []]);
    centre.goLive('AAA', { ET: { occupied: true } });
    centre.pass(5000);
    expect(centre.trains).toEqual(['101 AAA ET linkDown']);
    expect(centre.doubtAlarms).toHaveLength(1);
  });

  test('after a restart, and goes on stepping', () => {
    const before = inPlatform();
    const centre = new TrafficTestCentre(DRAWN, {
      lastSeq: before.facts.length,
      ledger: before.ledger.snapshot(),
    });
    centre.goLive('AAA', { '1T': { occupied: true } });
    expect(centre.doubtAlarms).toEqual(['Train 101 is in doubt: the server was restarted']);
    centre.set('AAA 3A-ET');
    centre.frames('AAA', '+51T -1T');
    expect(centre.trains).toEqual(['101 AAA 51T restart']);
  });
});

describe('with route lists and no drawing', () => {
  const LISTED = `
format: 1
name: Listed
stations:
  - code: YSU
    name: 양수
    elements:
      - { kind: mode, name: MODE }
      - { kind: switch, name: "21" }
      - { kind: switch, name: "51" }
      - { kind: mainSignal, name: 1A }
      - { kind: mainSignal, name: 3A }
      - { kind: route, name: 1A-1T, signal: 1A, tracks: [21T, 1T], switches: { "21": normal } }
      - { kind: route, name: 1A-2T, signal: 1A, tracks: [21T, 2T], switches: { "21": reverse } }
      - { kind: route, name: 3A-ET, signal: 3A, tracks: [51T, ET], switches: { "51": normal } }
      - { kind: track, name: AT, boundary: true }
      - { kind: track, name: 21T }
      - { kind: track, name: 1T }
      - { kind: track, name: 2T }
      - { kind: track, name: 51T }
      - { kind: blockTrack, name: ET, joins: [SWN/AT] }
  - { code: SWN, name: 신원, elements: [{ kind: mode, name: MODE }, { kind: track, name: AT, boundary: true }] }
links:
  - { name: YSU, profile: ldts-eis, stations: [{ code: YSU }], main: "tcp://127.0.0.1:7001" }
  - { name: SWN, profile: ldts-eis, stations: [{ code: SWN }], main: "tcp://127.0.0.1:7002" }`;

  function arrived(text = LISTED) {
    const centre = TrafficTestCentre.live(text);
    centre.frame('YSU', '+AT');
    centre.insert('101', 'YSU AT');
    centre.set('YSU 1A-1T');
    centre.frames('YSU', '+21T -AT +1T -21T');
    centre.show('YSU 1A-1T', {});
    centre.pass(10_000);
    return centre;
  }

  test('a number steps from end to end and on to the next station, with no alarm', () => {
    const centre = arrived();
    expect(centre.trains).toEqual(['101 YSU 1T']);
    centre.set('YSU 3A-ET');
    centre.frame('YSU', '+51T');
    expect(centre.trains).toEqual(['101 YSU 51T inferred']);
    centre.frames('YSU', '-1T +ET -51T');
    centre.frame('SWN', '+AT');
    expect([centre.trains, centre.alarms]).toEqual([['101 SWN AT'], []]);
  });

  test('with approach tracks named, nothing is inferred', () => {
    const centre = arrived(LISTED.replace('name: 3A }', 'name: 3A, approach: [1T] }'));
    centre.set('YSU 3A-ET');
    centre.frame('YSU', '+51T');
    expect(centre.trains).toEqual(['101 YSU 51T']);
  });

  test('of two that could have left, it is the one whose track clears', () => {
    const centre = arrived();
    centre.frame('YSU', '+2T');
    centre.insert('103', 'YSU 2T');
    centre.set('YSU 3A-ET');
    centre.frames('YSU', '+51T -2T');
    expect(centre.trains).toEqual(['101 YSU 1T', '103 YSU 51T']);
  });

  test('an inference that proves wrong is taken back', () => {
    const centre = arrived();
    centre.set('YSU 3A-ET');
    centre.frames('YSU', '+51T +ET -51T');
    centre.pass(3000);
    expect(centre.trains).toEqual(['101 YSU 1T ambiguous', 'X0002 YSU ET']);
  });

  test('the far end of a route, or the other leg of a switch, takes no number', () => {
    const centre = TrafficTestCentre.live(LISTED);
    centre.frame('YSU', '+AT');
    centre.insert('101', 'YSU AT');
    centre.set('YSU 1A-1T');
    centre.frames('YSU', '+1T -1T +21T -AT +2T');
    centre.pass(5000);
    expect(centre.trains).toEqual(['101 YSU 21T']);
  });
});
