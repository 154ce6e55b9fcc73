import { expect, test } from 'vitest';
import { LinkTestRig } from '../../testing/link-test-rig';
import { control, pointMapConfig } from '../../testing/point-map';
import { ScriptedMaster } from '../../testing/scripted-master';

const [STX, DLE, NAK] = ['02', '10', '15'];
const REQUEST = '41 00 00 00 04 00 00 00 00 00 45';
const CONTROL = '42 00 01 00 00 02 00 00 00 00 41';

function liveA() {
  const master = new ScriptedMaster(pointMapConfig('a-type'));
  expect(master.open()).toEqual([STX]);
  expect(master.receive(DLE)).toEqual([REQUEST]);
  expect(master.receive(DLE)).toEqual([]);
  expect(master.receive(STX)).toEqual([DLE]);
  // A byte at a time, with data that looks like the handshake.
  const block = '44 00 00 00 04 00 00 00 00 00 04 02 10 15 43'.split(' ');
  expect(block.flatMap(master.receive)).toEqual([DLE]);
  expect(master.takeReports().at(-1)).toMatchObject({ type: 'live', picture: [[0, '04021015']] });
  return master;
}

test('A type: the exchange of figure 2, and a control', () => {
  const master = liveA();
  expect([master.submit('c', control(9)), master.receive(DLE), master.receive(DLE)]).toEqual([
    [STX],
    [CONTROL],
    [],
  ]);
  expect(master.takeReports()).toMatchObject([
    { outcome: 'sent', hex: CONTROL },
    { outcome: 'acknowledged' },
  ]);
});

test.each([
  [NAK, 'rejected'],
  ['', 'unanswered'],
])('A type: STX goes again after NAK, but a control that got "%s" never does', (answer, outcome) => {
  const master = liveA();
  master.submit('c', control(9));
  master.receive(NAK);
  expect([master.wait(100), master.receive(DLE)]).toEqual([[STX], [CONTROL]]);
  if (answer) master.receive(answer);
  expect([master.wait(1000), master.receive(DLE)]).toEqual([[STX], [REQUEST]]);
  expect(master.takeReports().at(-1)).toMatchObject({ outcome });
});

test('A type: indications with a wrong BCC get no DLE and are not shown', () => {
  const master = liveA();
  master.wait(500);
  for (const hex of [DLE, DLE, STX]) master.receive(hex);
  expect(master.receive('44 00 00 00 04 00 00 00 00 00 05 02 10 15 43')).toEqual([]);
  expect([master.wait(100), master.takeReports()]).toEqual([[STX], []]);
});

test('B type: each board is asked in turn, and the flag and 0xFF are escaped', () => {
  const master = new ScriptedMaster(pointMapConfig('b-type', 6));
  expect(master.open()).toEqual(['FF 00 10 01 01 12']);
  expect(master.receive('FF 00 01 11 82 08 01 01 01 01 A0')).toEqual([]);
  expect(master.receive('FF 00 01 10 82 08 04 FF FF 00 03 A1')).toEqual(['FF 00 11 01 01 13']);
  master.receive('FF 00 01 11 82 08 01 02 00 00 9F');
  expect(master.takeReports().at(-1)).toMatchObject({ type: 'live', picture: [[0, '04ff00030102']] });
  expect(master.submit('c', control(41))).toEqual(['FF 00 11 01 83 06 01 02 9E']);
  master.receive('FF 00 01 11 04 16');
  expect([master.takeReports().at(-1), master.counters.strayFrames]).toMatchObject([
    { outcome: 'acknowledged' },
    1,
  ]);
});

test.each(['a-type', 'b-type'] as const)(
  '%s: a silent station is unknown after four sends, and its line is reset',
  (profile) => {
    const rig = new LinkTestRig(pointMapConfig(profile)).run(900).clear();
    rig.end.port().misbehave({ silent: true });
    expect([rig.run(4050).sent.length, rig.reported('lost')]).toEqual([4, []]);
    expect(rig.run(100).reported('lost')).toMatchObject([{ cause: 'noReply' }]);
    expect(rig.run(4000).resets).toEqual(['main']);
    rig.end.port().misbehave({});
    expect(rig.run(2000).pictures.get('A')).toEqual(rig.fields[0]!.states);
  },
);

test.each(['a-type', 'b-type'] as const)('%s: a flood of controls does not stop the reading', (profile) => {
  const rig = new LinkTestRig(pointMapConfig(profile)).run(100);
  rig.change(1, 9);
  for (let id = 0; id < 60; id++) rig.submit(control(id));
  expect([rig.run(40).pictures.get('A')?.get(1), rig.fields[0]!.acted.length < 60]).toEqual([9, true]);
  expect(rig.run(2000).fields[0]!.acted).toHaveLength(60);
});
