import { expect, test } from 'vitest';
import { ids, linkConfig, LinkTestRig } from '../testing/link-test-rig';
import { ScriptedMaster, SET_ROUTE, stationOf } from '../testing/scripted-master';

function listening() {
  const master = new ScriptedMaster(linkConfig('monitor', stationOf(ids(4))));
  master.open();
  return master;
}

test('3.5.2 6: is live once every element has been pushed, in whatever ranges, and reports what then changes', () => {
  const master = listening();
  master.reply('09 61 00 02 00 05 03 03 FF FF');
  expect(master.takeReports()).toEqual([]);
  for (const body of [
    '0A 61 00 00 00 01 04 03',
    '0B 81 00 02 41 02 22',
    '0C 51 DE AD',
    '00 61 00 02 00 03 02 03',
  ])
    master.reply(body);
  expect(master.takeReports()).toMatchObject([
    { type: 'line', state: 'active' },
    { type: 'live', picture: [[0, '04030303']] },
    { trains: [{ track: 2, number: 'A0234' }] },
    { type: 'event', bytes: [0xde, 0xad], standard: false },
    { changes: [[2, 2]] },
  ]);
});

test('never sends a byte', () => {
  const rig = new LinkTestRig(linkConfig('monitor', stationOf(ids(600)))).run(2000);
  const id = rig.submit(SET_ROUTE);
  rig.end.port().misbehave({ corruptReplies: 0.5 });
  expect([rig.run(20_000).sent, rig.deliveries(id)]).toEqual([[], ['unsupported']]);
});

test('a station that keeps pushing only part of its picture is unknown', () => {
  const master = listening();
  master.reply('00 61 00 00 00 03 04 03 03 03');
  for (let push = 0; push < 8; push++) {
    master.wait(500);
    master.reply('01 61 00 00 00 01 04 03');
  }
  expect(master.takeReports().at(-1)).toMatchObject({ type: 'lost' });
});

test('a silent line is reset, since no write would ever find it gone', () => {
  const rig = new LinkTestRig(linkConfig('monitor')).run(1100).clear();
  rig.end.port().misbehave({ silent: true });
  expect(rig.run(3500).reported('lost')).toMatchObject([{ cause: 'silent' }]);
  expect(rig.run(21_000).resets).toHaveLength(3);
  expect(rig.reported('lost')).toHaveLength(1);
  rig.end.port().misbehave({});
  expect(rig.run(500).pictures.get('A')).toBeDefined();
});

test('pushes that fit another CRC say so', () => {
  const master = listening();
  master.receive('02 00 01 20 71 88 03');
  master.wait(3500);
  expect(master.takeReports().at(-1)).toMatchObject({
    type: 'lost',
    cause: 'wrongCrc',
    detail: 'crc: modbus',
  });
});

test('a line too slow for the period is given time for its picture', () => {
  const rig = new LinkTestRig(
    linkConfig('monitor', { ...stationOf(ids(600)), lines: { main: { baud: 1200 } } }),
  );
  expect(rig.run(60_000).reports).toMatchObject([{ type: 'line' }, { type: 'live' }]);
});
