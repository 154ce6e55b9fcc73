import { describe, expect, test } from 'vitest';
import { ids, linkConfig, LinkTestRig } from '../testing/link-test-rig';
import {
  frame,
  INITIAL_POLL,
  polling,
  ScriptedMaster,
  SET_ROUTE,
  stationOf,
} from '../testing/scripted-master';

describe('3.4.2 2: retransmission', () => {
  const POLL = frame('04 20');

  test('four sends a second apart, then unknown, and polls with sequence 0 until one is answered', () => {
    const master = polling();
    for (let send = 2; send <= 4; send++) expect([master.wait(999), master.wait(1)]).toEqual([[], [POLL]]);
    expect(master.takeReports()).toEqual([]);
    expect(master.wait(2000)).toEqual([frame('00 20'), frame('00 20')]);
    const [line, lost] = master.takeReports();
    expect([line, lost]).toMatchObject([{ state: 'down' }, { type: 'lost', cause: 'noReply' }]);
    expect(lost?.type === 'lost' && lost.frames?.slice(-4).map(({ hex }) => hex)).toEqual(
      Array(4).fill(POLL),
    );
    expect(master.reply('00 31')).toEqual([INITIAL_POLL]);
    expect(master.counters).toMatchObject({ retransmissions: 3, timeouts: 5, failures: 1 });
  });

  test('ΔS starts when the last byte has left a slow line', () => {
    const master = new ScriptedMaster(
      linkConfig('ldts-eis', { ...stationOf(ids(4)), lines: { main: { baud: 1300 } } }),
    );
    master.open();
    expect([master.wait(1099), master.wait(1)]).toEqual([[], [INITIAL_POLL]]);
  });

  test('a reply that begins within ΔS has ΔR to end in', () => {
    const master = polling();
    master.wait(900);
    master.receive('02 03 04 21 00');
    expect([master.wait(999), master.wait(1)]).toEqual([[], [POLL]]);
  });

  test('a NAK or a damaged reply brings the same bytes again, and then a base scan finds what was forgotten', () => {
    const master = polling();
    expect(master.reply('04 41')).toEqual([POLL]);
    expect([...master.receive('02 03 04 21 00 01 02 00 00 03'), ...master.wait(100)]).toEqual([POLL]);
    expect(master.reply('04 31')).toEqual([frame('05 60 00 00 00 03')]);
    master.reply('05 61 00 00 00 03 04 02 03 03');
    master.reply('06 31');
    expect(master.takeReports()).toMatchObject([{ foundByScan: true, changes: [[1, 2]] }]);
    expect(master.counters).toMatchObject({ naks: 1, crcErrors: 1, discardedBytes: 10, timeouts: 0 });
  });

  test('a late reply never acknowledges the next request', () => {
    const master = polling();
    master.wait(1000);
    master.submit('c', SET_ROUTE);
    expect(master.reply('04 31')).toEqual([frame('05 30 03 01 2C 01')]);
    expect([master.reply('04 31'), master.reply('04 41'), master.wait(999)]).toEqual([[], [], []]);
    expect(master.takeReports()).toMatchObject([{ outcome: 'sent' }]);
    expect(master.counters.strayFrames).toBe(2);
  });

  test('an echo of our own frame is no reply', () => {
    const master = polling();
    expect([master.receive(POLL), master.wait(999), master.wait(1)]).toEqual([[], [], [POLL]]);
  });

  test('a line that stays open and passes nothing is reset, again and again', () => {
    const rig = new LinkTestRig(linkConfig('ldts-eis')).run(1100).clear();
    rig.cable = () => [];
    expect(rig.run(30_000).resets).toHaveLength(4);
    expect(rig.reported('lost')).toMatchObject([{ cause: 'noReply' }]);
    rig.cable = ({ bytes }) => [{ bytes }];
    expect(rig.run(1500).pictures.get('A')).toBeDefined();
  });

  test('replies that fit another CRC say so', () => {
    const master = new ScriptedMaster(linkConfig('ldts-eis'));
    master.open();
    for (let send = 1; send <= 4; send++) {
      master.receive('02 00 01 20 00 48 03');
      master.wait(1000);
    }
    expect(master.takeReports().at(-1)).toMatchObject({
      type: 'lost',
      cause: 'wrongCrc',
      detail: 'crc: arc',
    });
  });

  test('a range that was not asked for is never shown, and the station is not called live', () => {
    const rig = new LinkTestRig(linkConfig('ldts-eis'));
    const shifted = { type: 'scan', first: 1, last: 8, states: new Uint8Array(8) } as const;
    rig.end.port().misbehave({
      tamper: (answer) => [answer.reply.type === 'scan' ? { ...answer, reply: shifted } : answer],
    });
    expect(rig.run(9000).reports).toMatchObject([
      { type: 'anomaly', text: { en: 'A base scan of IDs 1 to 8 came instead of 0 to 7' } },
      { type: 'line', state: 'down' },
      { type: 'lost', cause: 'wrongReplies' },
    ]);
  });

  test('a listening line that nobody calls is reported', () => {
    const master = new ScriptedMaster(linkConfig('ldts-eis'));
    master.wait(5000);
    expect(master.takeReports().at(-1)).toMatchObject({ type: 'lost', cause: 'lineDown' });
  });
});
