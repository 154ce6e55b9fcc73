import { describe, expect, test } from 'vitest';
import { ids, linkConfig, LinkTestRig } from '../testing/link-test-rig';
import { SET_ROUTE } from '../testing/scripted-master';

const DUAL = { lines: { main: {}, standby: {} } };
const lineStates = (rig: LinkTestRig) => rig.reported('line').map(({ line, state }) => `${line} ${state}`);
const controlsActed = (rig: LinkTestRig) => rig.fields[0]!.acted.filter(({ type }) => type === 'control');

describe.each(['ctc-ldts', 'ldts-eis', 'concentrator', 'monitor'] as const)(
  '%s with two lines',
  (profile) => {
    const silence = profile === 'monitor' ? 'silent' : 'noReply';

    test('the standby line takes over and hands back, and the station stays live', () => {
      const rig = new LinkTestRig(linkConfig(profile, DUAL)).run(3000);
      expect(lineStates(rig).sort()).toEqual(['main active', 'standby standby']);

      rig
        .clear()
        .end.port()
        .misbehave({ silent: ['main'] });
      rig.change(2, 0);
      rig.run(7000);
      expect(lineStates(rig)).toEqual(['main down', 'standby active']);
      expect(rig.pictures.get('A')).toEqual(rig.fields[0]!.states);

      rig.end.port().misbehave({});
      rig.run(12_000).change(2, 1);
      rig.run(2000);
      expect(lineStates(rig).slice(2)).toEqual(['main standby', 'standby standby', 'main active']);
      expect(rig.pictures.get('A')).toEqual(rig.fields[0]!.states);
      expect(rig.reported('lost')).toEqual([]);
    });

    test('a failed standby line is reported by itself', () => {
      const rig = new LinkTestRig(linkConfig(profile, DUAL)).run(3000).clear();
      rig.end.port().misbehave({ silent: ['standby'] });
      rig.run(30_000);
      expect(rig.reports).toMatchObject([{ type: 'line', line: 'standby', state: 'down', cause: silence }]);
    });

    test('a station that is silent on both lines is unknown as soon as with one', () => {
      const rig = new LinkTestRig(linkConfig(profile, DUAL)).run(3000).clear();
      rig.end.port().misbehave({ silent: true });
      rig.run(5100);
      expect(rig.reported('lost')).toMatchObject([{ cause: silence }]);
      expect(lineStates(rig)).not.toContain('standby active');
    });

    test.each([2000, 7000, 12_000])('a main line that fails every %i ms does not flap control', (upMs) => {
      const rig = new LinkTestRig(linkConfig(profile, DUAL)).run(3000).clear();
      for (let round = 0; round < 20; round++) {
        rig.disconnect('main');
        rig.run(500).connect('main');
        rig.run(upMs);
      }
      const swapsBack = lineStates(rig).filter((state) => state === 'main active').length;
      expect(swapsBack).toBe({ 2000: 0, 7000: 1, 12_000: 2 }[upMs]);
      expect(rig.reported('lost')).toEqual([]);
    });
  },
);

test('a concentrator polls with 0x22 on standby, scans at each swap, and starts main again from 0x10', () => {
  const rig = new LinkTestRig(linkConfig('concentrator', DUAL)).run(2000);
  expect(new Set(rig.codes('standby'))).toEqual(new Set([0x22]));
  rig.clear().disconnect('main');
  rig.run(100).submit(SET_ROUTE);
  rig.run(400);
  expect(rig.codes('standby').slice(0, 4)).toEqual([0x60, 0x20, 0x30, 0x20]);

  rig.clear().connect('main');
  rig.run(8000);
  const main = rig.codes('main');
  expect(main.slice(main.indexOf(0x10)).slice(0, 3)).toEqual([0x10, 0x60, 0x20]);
  expect(main).not.toContain(0x22);
  expect(rig.codes('standby').at(-1)).toBe(0x22);
});

test('a control that is in doubt when the main line fails is not sent on the standby line', () => {
  const rig = new LinkTestRig(linkConfig('concentrator', DUAL)).run(2100).clear();
  rig.cable = ({ line, to, bytes }) => (line === 'main' && to === 'master' ? [] : [{ bytes }]);
  const id = rig.submit(SET_ROUTE);
  rig.run(20_000);
  expect(rig.deliveries(id)).toEqual(['sent', 'unanswered']);
  expect(rig.codes('standby')).not.toContain(0x30);
  expect(controlsActed(rig)).toHaveLength(1);
});

test('changes that are lost on a main line that works one way only are found by a scan', () => {
  const rig = new LinkTestRig(linkConfig('ldts-eis', DUAL)).run(2100);
  rig.cable = ({ line, to, bytes }) => (line === 'main' && to === 'master' ? [] : [{ bytes }]);
  rig.run(6000);
  rig.onWrite = ({ line, to }) => {
    if (line === 'main' && to === 'station' && rig.fields[0]!.states.get(1) === 3) rig.change(1, 0);
  };
  rig.run(4000);
  expect(rig.pictures.get('A')!.get(1)).toBe(0);
});

describe('five stations on a line', () => {
  const stations = [...'ABCDE'].map((code, index) => ({ code, stationNo: index + 1, elementIds: ids(8) }));
  const sendsTo = (rig: LinkTestRig, stationNo: number) =>
    rig.sent.filter(({ bytes }) => bytes[4] === stationNo);
  const longestGapMs = (rig: LinkTestRig, stationNo: number) =>
    Math.max(...sendsTo(rig, stationNo).map(({ atMs }, index, all) => atMs - (all[index - 1]?.atMs ?? atMs)));

  test('with one dead, the others are polled with a delay of one ΔS at most', () => {
    const rig = new LinkTestRig(linkConfig('concentrator', { stations })).run(2100).clear();
    rig.end.port(2).misbehave({ silent: true });
    rig.run(60_000);
    expect(rig.reported('lost')).toMatchObject([{ station: 'C' }]);
    const [first, ...later] = sendsTo(rig, 3);
    expect(later.filter(({ bytes }) => bytes[2] === first!.bytes[2])).toHaveLength(3);
    for (const stationNo of [1, 2, 4, 5]) {
      expect(longestGapMs(rig, stationNo)).toBeLessThanOrEqual(1270);
      expect(sendsTo(rig, stationNo).length).toBeGreaterThan(180);
    }
    expect(rig.resets).toEqual([]);

    rig.end.port(2).misbehave({});
    expect(rig.run(4500).pictures.get('C')).toBeDefined();
  });

  test('with four dead from the start, the fifth comes up and keeps its turn', () => {
    const rig = new LinkTestRig(linkConfig('concentrator', { stations }));
    for (const index of [0, 1, 2, 3]) rig.end.port(index).misbehave({ silent: true });
    expect(rig.run(4500).pictures.get('E')).toBeDefined();
    rig.clear().run(60_000);
    expect(longestGapMs(rig, 5)).toBeLessThanOrEqual(1270);
    for (const stationNo of [1, 2, 3, 4]) expect(sendsTo(rig, stationNo).length).toBeGreaterThan(2);
  });

  test('when the line is cut, none waits for the retransmissions of the others to be unknown', () => {
    const rig = new LinkTestRig(linkConfig('concentrator', { stations })).run(2100).clear();
    rig.cable = () => [];
    expect(rig.run(7000).reported('lost')).toHaveLength(5);
  });

  test('a flood of controls for one station starves nobody', () => {
    const rig = new LinkTestRig(linkConfig('concentrator', { stations, lines: { main: { baud: 9600 } } }))
      .run(2100)
      .clear();
    for (let count = 0; count < 2000; count++) rig.run(5).submit(SET_ROUTE);
    for (const stationNo of [2, 3, 4, 5]) expect(longestGapMs(rig, stationNo)).toBeLessThan(400);
    expect(sendsTo(rig, 1).filter(({ bytes }) => bytes[3] === 0x20).length).toBeGreaterThan(35);
    expect(rig.reported('delivery')).toContainEqual(expect.objectContaining({ outcome: 'queueFull' }));
  });
});
