import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { DRAWN, TrafficTestCentre } from '../testing/traffic';
import { StepCandidates } from './step-candidates';

/** Train 101 at AAA's home signal, with its route set to 1T. */
function atHomeSignal() {
  const room = TrafficTestCentre.live();
  room.frame('AAA', '+WT');
  room.insert('101', 'AAA WT');
  room.set('AAA 1A-1T');
  return room;
}

function inPlatform() {
  const room = atHomeSignal();
  room.frames('AAA', '+21T -WT +1T -21T');
  room.show('AAA 1A-1T', {});
  room.pass(10_000);
  return room;
}

describe('a number steps with its train', () => {
  test('through a station, the block section and the next station, with no doubt', () => {
    const room = inPlatform();
    room.set('AAA 3A-ET');
    room.frames('AAA', '+51T -1T +ET -51T');
    room.frame('BBB', '+WT');
    room.frame('AAA', '-ET');
    room.frames('BBB', '+1T -WT');
    room.pass(10_000);
    const steps = room.of('train').filter(({ event }) => event === 'stepped');
    expect(steps.map(({ train }) => train.track)).toEqual(['21T', '1T', '51T', 'ET', 'WT', '1T']);
    expect([room.trains, room.alarms]).toEqual([['101 BBB 1T'], []]);
    expect(steps.at(-1)?.train.heading).toBe('right');
  });

  test.each(['+21T -WT +1T -21T', '-WT +21T +1T -21T', '+1T +21T -21T -WT', '-WT +1T +21T -21T'])(
    'when one frame says %s',
    (changes) => {
      const room = atHomeSignal();
      room.frame('AAA', changes.replace(' -21T', ''));
      room.frame('AAA', '-21T', 10_000);
      expect(room.trains).toEqual(['101 AAA 1T']);
    },
  );

  test('when a whole move is in one frame', () => {
    const room = atHomeSignal();
    room.frame('AAA', '+21T -WT +1T -21T', 10_000);
    expect(room.trains).toEqual(['101 AAA 1T']);
  });

  test("when one station's news of the move comes before the other's", () => {
    const room = inPlatform();
    room.set('AAA 3A-ET');
    room.frames('AAA', '+51T -1T +ET -51T -ET');
    room.frame('BBB', '+WT', 10_000);
    expect(room.trains).toEqual(['101 BBB WT']);
  });

  test('the way that the switches lie', () => {
    const room = inPlatform();
    room.frame('AAA', '+2T');
    room.insert('103', 'AAA 2T');
    room.show('AAA 51', { reverse: true });
    room.set('AAA 3B-ET');
    room.frames('AAA', '+51T -2T');
    expect(room.trains).toEqual(['101 AAA 1T', '103 AAA 51T']);
  });

  test('back the way it came, and out of the territory', () => {
    const room = inPlatform();
    room.set('AAA 4A-WT');
    room.frames('AAA', '+21T -1T +WT -21T');
    expect(room.trains).toEqual(['101 AAA WT']);
    room.frame('AAA', '-WT', 3000);
    expect([room.trains, room.alarms, room.of('train').at(-1)?.event]).toEqual([[], [], 'left']);
  });

  test('from a clear track that it was put on to wait', () => {
    const room = TrafficTestCentre.live();
    expect(room.insert('101', 'AAA WT')).toMatchObject([{ waiting: true }]);
    room.pass(60_000);
    room.set('AAA 1A-1T');
    room.frames('AAA', '+WT +21T');
    expect(room.trains).toEqual(['101 AAA 21T']);
  });
});

describe('a train that comes in close behind another', () => {
  test('is not taken for the first one turning back from a switch that lies against it', () => {
    const room = atHomeSignal();
    room.show('AAA 51', { reverse: true });
    room.frames('AAA', '+21T +1T -WT +WT -21T');
    room.pass(10_000);
    expect([room.trains, room.doubtAlarms]).toEqual([['101 AAA 1T', 'X0002 AAA WT'], []]);
  });

  describe('where the first has come to a buffer stop', () => {
    function atBufferStop() {
      const room = TrafficTestCentre.live(
        DRAWN.replace('path: "9,0 19,0"', 'path: "9,0 18,0", buffer: "18,0"').replace(/.*name: 3A.*\n/g, ''),
      );
      room.frame('AAA', '+WT');
      room.insert('101', 'AAA WT');
      room.set('AAA 1A-1T');
      room.frames('AAA', '+21T +1T -WT +WT');
      return room;
    }

    test('leaves the number marked until the tracks tell, and then with its train', () => {
      const room = atBufferStop();
      expect(room.trains).toEqual(['101 AAA WT inferred']);
      room.frame('AAA', '-21T', 10_000);
      expect(room.trains).toEqual(['101 AAA 1T ambiguous', 'X0002 AAA WT']);
    });

    test('is the first one after all if the platform clears', () => {
      const room = atBufferStop();
      room.frames('AAA', '-1T -21T');
      expect([room.trains, room.doubtAlarms]).toEqual([['101 AAA WT'], []]);
    });
  });
});

test('a train that has vanished is looked for a few times a second, not at every report', () => {
  const room = inPlatform();
  room.frame('AAA', '-1T', 0);
  const searches = vi.spyOn(StepCandidates.prototype, 'reachableTracks');
  onTestFinished(() => searches.mockRestore());
  for (let batch = 0; batch < 100; batch++) room.frame('BBB', batch % 2 ? '-1T' : '+1T', 10);
  expect(
    searches.mock.calls.filter(([footprint]) => footprint.head.position.track.station === 'AAA').length,
  ).toBeLessThan(5);
  room.pass(3000);
  expect(room.trains).toEqual(['101 AAA 1T lost']);
});

describe('a train with no number', () => {
  test('gets a temporary one, and an occupation that never moves leaves none behind', () => {
    const room = TrafficTestCentre.live();
    room.frame('AAA', '+WT');
    expect([...room.ledger.of('train').values()]).toMatchObject([{ number: 'X0001', temporary: true }]);
    room.frame('AAA', '-WT', 3000);
    expect([room.trains, room.alarms]).toEqual([[], []]);
  });

  test('is numbered once it moves, if it appears within the territory', () => {
    const room = TrafficTestCentre.live();
    room.frame('AAA', '+1T');
    expect(room.trains).toEqual([]);
    room.set('AAA 3A-ET');
    room.frame('AAA', '+51T');
    expect(room.trains).toEqual(['X0001 AAA 51T']);
  });

  test('that is there at first contact gets one for all its tracks', () => {
    const room = new TrafficTestCentre(DRAWN);
    room.goLive('AAA', {
      '21T': { occupied: true },
      '1T': { occupied: true },
      ET: { occupied: true, failed: true },
    });
    expect(room.trains).toHaveLength(1);
  });
});

describe('faulty track detection', () => {
  test.each([0, 1000, 20_000])('a track that flickers for %i ms keeps its number, in doubt', (ms) => {
    const room = inPlatform();
    if (ms === 0) room.frame('AAA', '-1T +1T');
    else {
      room.frame('AAA', '-1T', ms);
      room.frame('AAA', '+1T');
    }
    expect(room.trains).toEqual([`101 AAA 1T ${ms > 2500 ? 'lost' : 'flicker'}`]);
    expect(room.doubtAlarms).toHaveLength(1);
    room.correct({ action: 'confirm', number: '101' });
    expect([room.trains, room.doubtAlarms]).toEqual([['101 AAA 1T'], []]);
  });

  test.each(['+1T -WT', '-WT +1T'])('a track that is skipped (%s) does not lose the number', (changes) => {
    const room = atHomeSignal();
    for (const change of changes.split(' ')) room.frame('AAA', change, 5000);
    expect([room.trains, room.doubtAlarms]).toEqual([
      ['101 AAA 1T skipped'],
      ['Train 101 is in doubt: it skipped a track'],
    ]);
  });

  test('a false drop that the interlocking marks takes no number', () => {
    const room = atHomeSignal();
    room.show('AAA 21T', { occupied: true, failed: true });
    room.pass(10_000);
    expect(room.trains).toEqual(['101 AAA WT']);
  });

  test('one that it does not mark gives the number back when it ends', () => {
    const room = atHomeSignal();
    room.frame('AAA', '+21T');
    room.frame('AAA', '-21T', 5000);
    expect(room.trains).toEqual(['101 AAA WT flicker']);
  });
});

describe('an occupation that is not the train', () => {
  test("something else on the route's far end does not take the number, even as the train nears it", () => {
    const room = atHomeSignal();
    room.frame('AAA', '+1T', 10_000);
    expect(room.trains).toEqual(['101 AAA WT']);
    room.frames('AAA', '+21T -WT');
    expect(room.trains).toEqual(['101 AAA 21T']);
    room.frame('AAA', '-21T', 5000);
    expect(room.trains).toEqual(['101 AAA 1T occupiedAhead']);
  });

  test('nor does something beyond a signal at stop, or behind the train', () => {
    const room = inPlatform();
    room.frame('AAA', '+51T +21T', 10_000);
    expect(room.trains).toEqual(['101 AAA 1T']);
  });
});

describe('the describer says that it is in doubt', () => {
  test('when a train runs past a signal at stop', () => {
    const room = inPlatform();
    room.frames('AAA', '+51T -1T');
    expect(room.trains).toEqual(['101 AAA 51T passedSignal']);
  });

  test('with two trains in one section, which then leave in order', () => {
    const room = inPlatform();
    room.frame('AAA', '+WT');
    room.insert('103', 'AAA WT');
    room.set('AAA 1A-1T');
    room.frames('AAA', '+21T -WT -21T');
    room.pass(3000);
    expect(room.trains).toEqual(['101 AAA 1T shared', '103 AAA 1T shared']);
    room.set('AAA 3A-ET');
    room.frames('AAA', '+51T +ET -51T');
    room.pass(3000);
    expect(room.trains).toEqual(['101 AAA ET shared', '103 AAA 1T shared']);
  });

  test('after a link was down, with an alarm only once it is back, and the train found where it has got to', () => {
    const room = inPlatform();
    room.report({ type: 'lost', station: 'AAA', cause: 'noReply' });
    room.pass(60_000);
    expect([room.trains, room.doubtAlarms]).toEqual([['101 AAA 1T linkDown'], []]);
    room.goLive('AAA', { ET: { occupied: true } });
    room.pass(5000);
    expect(room.trains).toEqual(['101 AAA ET linkDown']);
    expect(room.doubtAlarms).toHaveLength(1);
  });

  test('after a restart, and goes on stepping', () => {
    const before = inPlatform();
    const room = new TrafficTestCentre(DRAWN, {
      lastSeq: before.facts.length,
      ledger: before.ledger.snapshot(),
    });
    room.goLive('AAA', { '1T': { occupied: true } });
    expect(room.doubtAlarms).toEqual(['Train 101 is in doubt: the server was restarted']);
    room.set('AAA 3A-ET');
    room.frames('AAA', '+51T -1T');
    expect(room.trains).toEqual(['101 AAA 51T restart']);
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
    const room = TrafficTestCentre.live(text);
    room.frame('YSU', '+AT');
    room.insert('101', 'YSU AT');
    room.set('YSU 1A-1T');
    room.frames('YSU', '+21T -AT +1T -21T');
    room.show('YSU 1A-1T', {});
    room.pass(10_000);
    return room;
  }

  test('a number steps from end to end and on to the next station, with no alarm', () => {
    const room = arrived();
    expect(room.trains).toEqual(['101 YSU 1T']);
    room.set('YSU 3A-ET');
    room.frame('YSU', '+51T');
    expect(room.trains).toEqual(['101 YSU 51T inferred']);
    room.frames('YSU', '-1T +ET -51T');
    room.frame('SWN', '+AT');
    expect([room.trains, room.alarms]).toEqual([['101 SWN AT'], []]);
  });

  test('with approach tracks named, nothing is inferred', () => {
    const room = arrived(LISTED.replace('name: 3A }', 'name: 3A, approach: [1T] }'));
    room.set('YSU 3A-ET');
    room.frame('YSU', '+51T');
    expect(room.trains).toEqual(['101 YSU 51T']);
  });

  test('of two that could have left, it is the one whose track clears', () => {
    const room = arrived();
    room.frame('YSU', '+2T');
    room.insert('103', 'YSU 2T');
    room.set('YSU 3A-ET');
    room.frames('YSU', '+51T -2T');
    expect(room.trains).toEqual(['101 YSU 1T', '103 YSU 51T']);
  });

  test('an inference that proves wrong is taken back', () => {
    const room = arrived();
    room.set('YSU 3A-ET');
    room.frames('YSU', '+51T +ET -51T');
    room.pass(3000);
    expect(room.trains).toEqual(['101 YSU 1T ambiguous', 'X0002 YSU ET']);
  });

  test('the far end of a route, or the other leg of a switch, takes no number', () => {
    const room = TrafficTestCentre.live(LISTED);
    room.frame('YSU', '+AT');
    room.insert('101', 'YSU AT');
    room.set('YSU 1A-1T');
    room.frames('YSU', '+1T -1T +21T -AT +2T');
    room.pass(5000);
    expect(room.trains).toEqual(['101 YSU 21T']);
  });
});
