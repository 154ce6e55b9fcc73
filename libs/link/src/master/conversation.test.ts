import { describe, expect, test } from 'vitest';
import { ids, linkConfig, LinkTestRig } from '../testing/link-test-rig';
import { frame, polling, ScriptedMaster, stationOf } from '../testing/scripted-master';

describe('3.4.2 5: start-up', () => {
  test('is the initial poll, the base scan, the clock and polls', () => {
    const master = new ScriptedMaster(linkConfig('ldts-eis', stationOf(ids(132))));
    expect(master.open()).toEqual(['02 06 00 10 00 00 00 83 00 84 64 0D 03']);
    expect(master.reply('00 11 00 02 67')).toEqual([frame('01 60 00 00 00 83')]);
    expect(master.reply(`01 61 00 00 00 83 ${'03'.repeat(132)}`)).toEqual([frame('02 40 0C 0B 1E 17 3A 3B')]);
    expect(master.reply('02 31')).toEqual([frame('03 20')]);
    expect(master.reply('03 31')).toEqual([]);
    expect(master.takeReports()).toMatchObject([{ line: 'main', state: 'active' }, { type: 'live' }]);
    expect(master.wait(250)).toEqual([frame('04 20')]);
  });

  test('takes a large station in ranges, and it is live only after the last', () => {
    const master = new ScriptedMaster(linkConfig('ldts-eis', stationOf(ids(600))));
    expect(master.open()).toEqual([frame('00 10 00 00 01 EF 02 58')]);
    expect(master.reply('00 11 00 02 67')).toEqual([frame('01 10 01 F0 02 57 02 58')]);
    expect(master.reply('01 11 00 02 67')).toEqual([frame('02 60 00 00 01 EF')]);
    expect(master.reply(`02 61 00 00 01 EF ${'03'.repeat(496)}`)).toEqual([frame('03 60 01 F0 02 57')]);
    expect(master.takeReports()).toEqual([]);
    for (const body of [`03 61 01 F0 02 57 ${'02'.repeat(104)}`, '04 31', '05 31']) master.reply(body);
    expect(master.takeReports().at(-1)).toMatchObject({
      picture: [[0, '03'.repeat(496) + '02'.repeat(104)]],
    });
  });

  test('on a slow line, keeps each range within ΔR', () => {
    const rig = new LinkTestRig(
      linkConfig('ldts-eis', { ...stationOf(ids(600)), lines: { main: { baud: 1200 } } }),
    );
    expect(rig.run(10_000).pictures.get('A')?.size).toBe(600);
    expect(rig.codes().filter((code) => code === 0x60)).toHaveLength(8);
    expect(rig.driver.counters().main!.retransmissions).toBe(0);
  });

  test('on a concentrator link has the Station No. and no clock', () => {
    const master = new ScriptedMaster(
      linkConfig('concentrator', { stations: [{ code: 'A', stationNo: 2, elementIds: [0] }] }),
    );
    expect(master.open()).toEqual([frame('00 10 02 00 00 00 00 00 01', 3)]);
    expect(master.receive(frame('00 11 03 00 00 67', 3))).toEqual([]);
    expect(master.receive(frame('00 11 02 00 00 67', 3))).toEqual([frame('01 60 02 00 00 00 00', 3)]);
    expect(master.receive(frame('01 61 02 00 00 00 00 10', 3))).toEqual([frame('02 20 02', 3)]);
    master.receive(frame('02 51 02 0B 01 04', 3));
    master.receive(frame('03 81 02 00 21 41 02 22', 3));
    expect(master.takeReports()).toMatchObject([
      { type: 'event', bytes: [11, 1, 4], standard: true },
      { trains: [{ track: 33, number: 'A0234' }] },
      { type: 'line' },
      { type: 'live' },
    ]);
  });

  test('changes older than the base scan are recorded, and never shown', () => {
    const master = new ScriptedMaster(linkConfig('ldts-eis', stationOf(ids(4))));
    master.open();
    for (const body of ['00 11 00 02 67', '01 61 00 00 00 03 04 03 03 03', '02 21 00 01 05'])
      master.reply(body);
    master.reply('03 21 00 01 03 00 02 02');
    expect(master.takeReports().slice(1)).toMatchObject([
      {
        backlog: true,
        changes: [
          [1, 5],
          [1, 3],
        ],
      },
      { type: 'live', picture: [[0, '04030303']] },
      { type: 'changes', changes: [[2, 2]] },
    ]);
  });
});

describe('polling', () => {
  test('3.4.2 4: keeps its phase, and counts from 0x7F to 0x01', () => {
    const rig = new LinkTestRig(linkConfig('ldts-eis', { phaseMs: 70 })).run(1000).clear().run(40_000);
    expect(new Set(rig.sent.map(({ atMs }) => atMs % 250))).toEqual(new Set([70]));
    expect(rig.sent.map(({ bytes }) => bytes[2]).join()).toContain(',126,127,1,2,');
  });

  test('two changes of one element in one frame are both kept', () => {
    const master = polling();
    master.reply('04 21 00 01 02 00 01 03');
    expect(master.takeReports()).toMatchObject([
      {
        foundByScan: undefined,
        changes: [
          [1, 2],
          [1, 3],
        ],
      },
    ]);
  });

  test('a full update is followed by a poll at once', () => {
    expect(polling().reply(`04 21 ${'00 01 02'.repeat(165)}`)).toEqual([]);
    expect(polling().reply(`04 21 ${'00 01 02'.repeat(166)}`)).toEqual([frame('05 20')]);
  });

  test('a periodic scan reports only the differences that the station did not', () => {
    const rig = new LinkTestRig(linkConfig('ldts-eis')).run(1000).clear();
    rig.fields[0]!.states.set(1, 0);
    rig.onWrite = ({ bytes }) => bytes[3] === 0x60 && [1, 2].forEach((raw) => rig.change(2, raw));
    expect(rig.run(61_000).reports).toMatchObject([
      { foundByScan: true, changes: [[1, 0]] },
      {
        foundByScan: undefined,
        changes: [
          [2, 1],
          [2, 2],
        ],
      },
    ]);
  });

  test.each([
    ['ctc-ldts', 'Asia/Seoul', [23, 3, 3]],
    ['ctc-ldts', 'America/New_York', [9, 3]],
    ['concentrator', 'Asia/Seoul', []],
  ] as const)('3.5.1 4: on %s in %s the clock is set at the hours %j', (profile, timeZone, hours) => {
    const rig = new LinkTestRig(linkConfig(profile, { timeZone, pollMs: 30_000, baseScanMs: 1e9 })).run(
      28 * 3_600_000,
    );
    expect(rig.fields[0]!.acted).toMatchObject(hours.map((hour) => ({ time: { hour } })));
  });

  const UPDATE = frame('04 21 00 02 02 00 03 02');
  test.each([
    ['a byte at a time', UPDATE.split(' ')],
    ['two in one read', [`${frame('03 31')} ${UPDATE}`]],
    ['after noise', ['FF 00 03', '02 00 55 31 00 00 00', UPDATE]],
    ['after a false STX', ['02 F0', UPDATE]],
  ])('a reply that comes %s is as good as a clean one', (_, chunks) => {
    const master = polling();
    expect(chunks.flatMap((chunk) => [...master.receive(chunk), ...master.wait(10)])).toEqual([]);
    expect(master.takeReports()).toMatchObject([
      {
        changes: [
          [2, 2],
          [3, 2],
        ],
      },
    ]);
    expect(master.wait(250)).toEqual([frame('05 20')]);
  });

  test.each([
    ['04 21 00 01', 'wrong length', [frame('05 60 00 00 00 03')]],
    ['04 21 00 63 01', 'Element ID 99 is not', []],
    ['04 81', 'not used on this kind of link', []],
  ])('the wrong payload %s is reported and does not block the link', (body, sentence, next) => {
    const master = polling();
    expect(master.reply(body)).toEqual(next);
    expect(master.takeReports()).toMatchObject([
      { type: 'anomaly', text: { en: expect.stringContaining(sentence) }, hex: frame(body) },
    ]);
    expect(master.counters).toMatchObject({ wrongPayloads: 1, retransmissions: 0 });
  });

  test('anomalies are rate-limited, and the rest counted', () => {
    const rig = new LinkTestRig(linkConfig('ldts-eis')).run(1000);
    for (let count = 0; count < 41; count++) rig.run(250).change(999, 1);
    const sentence = "Element ID 999 is not in the station's element list";
    expect(
      rig
        .run(300)
        .reported('anomaly')
        .map(({ text }) => text.en),
    ).toEqual([sentence, `${sentence} (and 39 like it)`]);
  });
});

test('the tap shows every frame and all noise, and the last frames are kept without it', () => {
  const master = polling();
  master.driver.setTap(true);
  master.receive(`FF FE ${frame('04 31')}`);
  master.wait(250);
  const frames = [
    { direction: 'received', hex: 'FF FE', ok: false },
    { direction: 'received', hex: frame('04 31'), ok: true },
    { direction: 'sent', hex: frame('05 20'), ok: true },
  ];
  expect(master.frames).toMatchObject(frames);
  expect(master.driver.recentFrames().slice(-3)).toMatchObject(frames);
  expect(new LinkTestRig(linkConfig('ldts-eis')).run(60_000).driver.recentFrames()).toHaveLength(48);
});
