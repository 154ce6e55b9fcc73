import { readTerritory } from '@gwanje/territory';
import { describe, expect, test } from 'vitest';
import { TestRehearsal, standing, train } from './testing/test-rehearsal';

const stopper = (stop: string) => train(`101: SWN 2T -8:00, GSU 2T ${stop}, ASN 2T 8:20-`);

describe('routes are set', () => {
  test('so that a train on time sees only green, as AUTO and with the number as the reason', () => {
    const rehearsal = new TestRehearsal([
      train('101: DSO 2T 8:01, PDG 2T 8:05, YSU 2T 8:10:30, GSU 2T 8:15:30, YPG 2T 8:22-'),
    ]);
    const seen = new Map<string, string>();
    while (rehearsal.time < '08:17') {
      const [{ leg } = { leg: undefined }] = rehearsal.pass(1).harness.world.trains;
      // What the driver sees on passing it is what it showed last.
      if (leg?.next) seen.set(`${leg.next.station.code} ${leg.next.name}`, leg.next.aspect);
    }
    expect(seen.size).toBeGreaterThan(15);
    expect([...seen].filter(([, aspect]) => aspect !== 'G')).toEqual([]);
    expect(rehearsal.run()).toMatchObject({ completed: 1, onTime: 1, auto: { unconfirmed: 0 } });
    expect(
      new Set(rehearsal.of('command').map(({ command }) => `${command.user} ${command.reason}`)),
    ).toEqual(new Set(['AUTO 101']));
  });

  test('both at once for a stop of two minutes', () => {
    const rehearsal = new TestRehearsal([stopper('8:03-8:05')]).until('8:02');
    expect([rehearsal.isSet('GSU 1A-2T'), rehearsal.isSet('GSU 3B-B015T')]).toEqual([true, true]);
  });

  test('but for a longer stop the departure waits for its time, and says so', () => {
    const rehearsal = new TestRehearsal([stopper('8:03-8:05:30')]).until('8:05:10');
    expect(rehearsal.isSet('GSU 3B-B015T')).toBe(false);
    expect(rehearsal.overviewOf('101')).toMatchObject({
      waiting: { text: { en: 'It is not due to leave Guksu until 08:05:30' } },
      next: { station: 'GSU', route: '3B-B015T', at: '2026-03-02T08:05:15.000+09:00' },
    });
    expect(rehearsal.until('8:06').events.get('101 departed GSU')).toBe('08:05:30');
  });

  test('to turn a train further on, where the timetable turns it with no signal facing back', () => {
    const rehearsal = new TestRehearsal([
      train('101: PDG 2T -8:00, NNE 2T 8:05-', { reverses: true, next: '102' }),
      train('102: NNE 2T -8:10, PDG 3T 8:20-'),
    ]);
    expect(rehearsal.run()).toMatchObject({ completed: 2, interventions: { numbers: 0, routes: 0 } });
    expect(rehearsal.given()).toEqual(
      expect.arrayContaining(['route.set YSU 1A-3T', 'route.set YSU 4A-B011T']),
    );
  });

  test('to the platform that a supervisor has changed the plan to', () => {
    const rehearsal = new TestRehearsal([stopper('8:03-8:05')]);
    rehearsal.perform('amendTimetable', {
      change: { action: 'platform', number: '101', call: 1, track: '1T' },
    });
    expect(rehearsal.until('8:04').given()).toContain('route.set GSU 1A-1T');
  });

  test.each(['YPG 4T 8:06-', 'YPG 4T 8:06-, YPG 4T 8:06-', 'YPG 21T 8:05:30, YPG 4T 8:06-'])(
    'for a train that forms the next after %s',
    (end) => {
      const rehearsal = new TestRehearsal([
        train(`101: ASN 2T -8:00, ${end}`, { reverses: true, next: '102' }),
        train('102: YPG 4T -8:12, ASN 3T 8:18-'),
      ]);
      expect(rehearsal.run()).toMatchObject({
        completed: 2,
        onTime: 2,
        interventions: { numbers: 0, routes: 0 },
      });
    },
  );
});

describe('AUTO is switched', () => {
  test('on only in CTC, and goes off for good when the station leaves it', () => {
    const rehearsal = new TestRehearsal([train('101: YPG 2T -8:10, WDK 1T 8:15-')]);
    rehearsal.choose('YPG', 'operator.takeOver').choose('YPG', 'mode.emergencyLocal').pass(5);
    expect(rehearsal.of('autoStation').at(-1)).toMatchObject({
      ended: true,
      cause: { en: 'the station left CTC' },
    });
    expect([rehearsal.switchAuto('station.on', 'YPG'), rehearsal.switchAuto('station.on', 'ZZZ')]).toEqual([
      'mode',
      'no-such-station',
    ]);
    rehearsal.choose('YPG', 'mode.requestCtc').pass(2).command('YPG', 'mode.approveCtc').until('8:11');
    expect([rehearsal.waiting('101'), rehearsal.given()]).toEqual(['Yangpyeong is not in AUTO', []]);
    expect(rehearsal.switchAuto('station.on', 'YPG')).toBeUndefined();
    expect(rehearsal.run().completed).toBe(1);
  });

  test('off for one train, whatever its number becomes, and on again', () => {
    const rehearsal = new TestRehearsal([stopper('8:03-8:04')]).until('7:59');
    rehearsal.switchAuto('train.off', '101');
    rehearsal.correct({ action: 'modify', number: '101', to: '7' });
    rehearsal.correct({ action: 'modify', number: '7', to: '101' });
    expect([rehearsal.until('8:02').waiting('101'), rehearsal.given()]).toEqual([
      'kim has taken it out of AUTO',
      [],
    ]);
    rehearsal.switchAuto('train.on', '101');
    expect(rehearsal.run().completed).toBe(1);
  });
});

describe('a route waits, with its reason on record and no refused command, and is set once it can be', () => {
  const toggling = (place: string, option: string) => (rehearsal: TestRehearsal) => {
    rehearsal.choose(place, option);
    return () => rehearsal.choose(place, option);
  };
  test.each<[string, (rehearsal: TestRehearsal) => () => unknown]>([
    ['Track GSU 2T is blocked: rail change (kim)', (rehearsal) => rehearsal.tag('GSU 2T')],
    ['rail change', (rehearsal) => rehearsal.tag('GSU 2T', 'reminder')],
    [
      'All signals are held at stop',
      (rehearsal) => {
        rehearsal.command('GSU', 'allStop.set');
        return () => rehearsal.command('GSU', 'allStop.release', { reason: 'all clear' });
      },
    ],
    ['21 has failed', toggling('GSU 21', 'fault.failed')],
    ['1A has failed', toggling('GSU 1A', 'fault.failed')],
    ['2T has failed', toggling('GSU 2T', 'fault.falseDrop')],
  ])('%s', (reason, hinder) => {
    const rehearsal = new TestRehearsal([stopper('8:03-8:04')]);
    const mend = hinder(rehearsal);
    expect(rehearsal.until('8:10').waiting('101')).toContain(reason);
    expect(rehearsal.of('autoTrain').at(-1)?.autoTrain.waiting?.text.en).toContain(reason);
    expect(rehearsal.given().filter((command) => command.includes('GSU'))).toEqual([]);
    mend();
    expect(rehearsal.run()).toMatchObject({ completed: 1, auto: { unconfirmed: 0 } });
  });
});

describe('AUTO leaves alone', () => {
  test('a train whose number is in doubt, until someone confirms it', () => {
    const rehearsal = new TestRehearsal([stopper('8:03-8:04')]).until('7:59');
    rehearsal.choose('SWN', 'link.silent').pass(15).choose('SWN', 'link.silent').until('8:02');
    expect([rehearsal.waiting('101'), rehearsal.given()]).toEqual(['Its number is in doubt', []]);
    rehearsal.correct({ action: 'confirm', number: '101' });
    expect(rehearsal.pass(10).isSet('SWN 3A-B015T')).toBe(true);
  });

  test('a route that an operator has cancelled, until the train is handed back', () => {
    const rehearsal = new TestRehearsal([stopper('8:03-8:04')]).until('8:00:10');
    expect(rehearsal.isSet('GSU 1A-2T')).toBe(true);
    rehearsal.command('GSU 1A-2T', 'route.cancel').until('8:15');
    expect(rehearsal.waiting('101')).toBe('kim has cancelled the route from 1A');
    expect(rehearsal.given().filter((command) => command.endsWith('GSU 1A-2T'))).toHaveLength(1);
    rehearsal.switchAuto('train.on', '101');
    expect(rehearsal.run().completed).toBe(1);
  });

  test('a route that an operator has set another way, and takes the train on from there', () => {
    const rehearsal = new TestRehearsal([stopper('8:03-8:04')]).command('GSU 1A-1T', 'route.set');
    expect(rehearsal.run().completed).toBe(1);
    expect(rehearsal.given().filter((command) => command.includes('GSU'))).toEqual([
      'route.set GSU 3A-B015T',
    ]);
  });
});

describe('where lines meet', () => {
  const overtaking = [
    standing('101: GSU 1T -8:04, ASN 2T 8:09-8:10, YPG 1T 8:17-'),
    train('103: SWN 2T -8:00, GSU 2T 8:02:30, YPG 2T 8:10-'),
  ];
  const orderAtGuksu = (lateMin: number) => {
    const rehearsal = new TestRehearsal(overtaking, { 103: lateMin });
    expect(rehearsal.run().completed).toBe(2);
    return rehearsal.given().filter((command) => / GSU 3/.test(command));
  };

  test('the planned order is kept', () => {
    const rehearsal = new TestRehearsal(overtaking, { 103: 4 });
    rehearsal.switchAuto('station.off', 'SWN');
    expect(rehearsal.until('8:04:10').waiting('101')).toBe('Train 103 is planned to go first');
    expect(orderAtGuksu(4)).toEqual(['route.set GSU 3B-B015T', 'route.set GSU 3A-B015T']);
  });

  test('but no train waits for one that is very late', () => {
    expect(orderAtGuksu(20)).toEqual(['route.set GSU 3A-B015T', 'route.set GSU 3B-B015T']);
  });

  test('each block is obtained before its route, and an interlocked one is accepted and cleared', () => {
    const rehearsal = new TestRehearsal([train('102: YMN 3T -8:00, WDK 2T 8:05-8:10, YPG 3T 8:16-')]);
    expect(rehearsal.run()).toMatchObject({ completed: 1, onTime: 1 });
    const given = rehearsal.given();
    for (const [block, route] of [
      ['YMN WEST', 'YMN 4B-B012T'],
      ['WDK WEST', 'WDK 4B-B012T'],
    ])
      expect(given.filter((each) => each.endsWith(block) || each.endsWith(route))).toEqual([
        `block.depart ${block}`,
        `route.set ${route}`,
      ]);
  });

  test('a timetable that sends six trains into one passing loop ends in no deadlock', () => {
    const rehearsal = new TestRehearsal([
      train('101: YPG 1T -8:00, WDK 1T 8:05-8:25, YMN 1T 8:30'),
      train('103: YPG 2T -8:04, WDK 2T 8:09-8:26, YMN 1T 8:34'),
      train('105: ASN 2T -8:01, YPG 2T 8:08, WDK 1T 8:13, YMN 1T 8:18'),
      train('102: YMN 3T -8:07, WDK 1T 8:12, YPG 3T 8:17-'),
      train('104: YMN 4T -8:09, WDK 2T 8:14, YPG 3T 8:21-'),
      train('106: YMN 2T 8:11-8:12, WDK 2T 8:17, YPG 3T 8:25-'),
    ]);
    expect(rehearsal.run()).toMatchObject({ completed: 6, stuck: [] });
    expect(rehearsal.of('autoTrain').map(({ autoTrain }) => autoTrain.waiting?.code)).toContain('deadlock');
  });
});

test('stations with route lists and no drawing are worked too, and of two due on one line the earlier goes', () => {
  const loop = (code: string, west: string, east: string) => `
  - code: ${code}
    name: ${code}
    elements:
      - { kind: mode, name: MODE }
      - { kind: mainSignal, name: 1A, role: home, approach: [WT] }
      - { kind: mainSignal, name: 2A, role: home, approach: [ET] }
      - { kind: mainSignal, name: 3A, role: starting, approach: [1T] }
      - { kind: mainSignal, name: 4B, role: starting, approach: [2T] }
      - { kind: route, name: 1A-1T, signal: 1A, tracks: [21T, 1T] }
      - { kind: route, name: 2A-2T, signal: 2A, tracks: [51T, 2T] }
      - { kind: route, name: 3A-ET, signal: 3A, tracks: [51T, ET] }
      - { kind: route, name: 4B-WT, signal: 4B, tracks: [21T, WT] }
      - { kind: track, name: 21T }
      - { kind: track, name: 51T }
      - { kind: track, name: 1T, lengthM: 300, platform: 1 }
      - { kind: track, name: 2T, lengthM: 300, platform: 2 }
      - { kind: blockTrack, name: WT, lengthM: 1000, joins: [${west}] }
      - { kind: blockTrack, name: ET, lengthM: 1000, joins: [${east}] }`;
  const { territory } = readTerritory(`
format: 1
name: Lists
stations: ${loop('AAA', '', 'BBB/WT')} ${loop('BBB', 'AAA/ET', '')}
links:
  - { name: AAA, profile: ldts-eis, stations: [{ code: AAA }], main: 'tcp://127.0.0.1:7001' }
  - { name: BBB, profile: ldts-eis, stations: [{ code: BBB }], main: 'tcp://127.0.0.1:7002' }`);
  const trains = [
    train('101: AAA 1T 8:00-8:01, BBB 1T 8:05-8:06'),
    train('102: BBB 2T 8:00-8:01:10, AAA 2T 8:06-8:07'),
  ];
  const rehearsal = new TestRehearsal(trains, {}, territory);
  expect(rehearsal.run()).toMatchObject({
    completed: 2,
    latest: [{ number: '102' }],
    interventions: { numbers: 0 },
  });
  expect(rehearsal.given()).toHaveLength(8);
});
