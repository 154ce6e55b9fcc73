import { DEFAULT_DIALECT, toHex } from '@gwanje/protocol';
import { expect, test } from 'vitest';
import { ids, linkConfig, LinkTestRig } from '../testing/link-test-rig';
import { frame, ScriptedMaster, SET_ROUTE, stationOf } from '../testing/scripted-master';
import { simulate } from '../testing/simulation';

const draft = (elementIds: number[]) =>
  linkConfig('ldts-eis-draft', { ...stationOf(elementIds), terms: { settings: {}, modeId: 0 } });

function live() {
  const master = new ScriptedMaster(draft(ids(4)));
  expect(master.open()).toEqual([frame('00 10 00 00 00 04')]);
  expect(master.reply('00 11 04 03 03 03')).toEqual([frame('01 40 0C 0B 1E 17 3A 3B')]);
  expect(master.reply('01 41')).toEqual([frame('02 20')]);
  master.reply('02 41');
  expect(master.takeReports().at(-1)).toMatchObject({ type: 'live', picture: [[0, '04030303']] });
  return master;
}

test('it opens as figure 7 of the kTCS paper does, but for the CRC', () => {
  const master = new ScriptedMaster({ ...draft(ids(132)), dialect: { ...DEFAULT_DIALECT, crc: 'arc' } });
  expect(master.open()[0]).toMatch(/^02 04 00 10 00 00 00 84 .. .. 03$/);
});

test('0x31 changes the mode, 0x41 acknowledges and 0x51 brings the same bytes again', () => {
  const master = live();
  master.wait(250);
  master.reply('03 31 01');
  expect(master.takeReports()).toMatchObject([{ type: 'changes', changes: [[0, 1]] }]);
  const sent = master.submit('c', SET_ROUTE);
  expect(master.reply('04 51')).toEqual(sent);
  // With no base scan, the full state is asked for after a retransmission.
  expect(master.reply('04 41')).toEqual([frame('05 10 00 00 00 04')]);
  expect(master.takeReports()).toMatchObject([{ outcome: 'sent' }, { outcome: 'acknowledged' }]);
});

test('a full state of another length than was asked for is never shown', () => {
  const master = new ScriptedMaster(draft(ids(4)));
  master.open();
  for (let send = 0; send < 4; send++) {
    master.reply('00 11 04 03 03');
    master.wait(110);
  }
  expect(master.takeReports().at(-1)).toMatchObject({ type: 'lost', cause: 'wrongReplies' });
});

test('a large station is read 255 elements at a time, and is never sent 0x60', () => {
  const rig = new LinkTestRig(draft(ids(600))).run(130_000);
  expect(rig.sent.slice(0, 3).map(({ bytes }) => toHex(bytes.subarray(2, 8)))).toEqual([
    '00 10 00 00 00 FF',
    '01 10 00 FF 00 FF',
    '02 10 01 FE 00 5A',
  ]);
  expect(new Set(rig.codes())).toEqual(new Set([0x10, 0x20, 0x40]));
  expect(rig.pictures.get('A')).toEqual(rig.fields[0]!.states);
});

test("it keeps the standard's invariants through the same faults", () => {
  const outcomes = ids(4, 1).map((seed) => simulate(seed, undefined, ['ldts-eis-draft']));
  for (const figure of ['controls', 'retransmissions', 'failures', 'swaps'] as const)
    expect(outcomes.reduce((sum, outcome) => sum + outcome[figure], 0)).toBeGreaterThan(0);
});
