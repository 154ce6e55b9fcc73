import { fromHex, hexByte } from '@gwanje/protocol';
import { expect, test } from 'vitest';
import { LinkTestRig } from '../../testing/link-test-rig';
import { pointMapConfig, withSettings } from '../../testing/point-map';
import { crcOf, ScriptedMaster } from '../../testing/scripted-master';

/** Tables 3 to 6: STX, Function, Sequence, a length that counts from Function to the last of the data, ID. */
function frame(functionAndSeq: string, data = '', id = '01') {
  const covered = `${functionAndSeq} ${hexByte(4 + fromHex(data).length)} ${id} ${data}`.trim();
  return `02 ${covered} ${crcOf(covered)} 03`;
}

function live(config = pointMapConfig('ifc')) {
  const master = new ScriptedMaster(config);
  expect(master.open()).toEqual([frame('01 01'), frame('20 02')]);
  expect(master.receive(frame('21 07', '04 03 03 03 FF'))).toEqual([frame('06 07')]);
  expect(master.takeReports().at(-1)).toMatchObject({ type: 'live', picture: [[0, '04030303']] });
  return master;
}

const twoLans = () =>
  new LinkTestRig(pointMapConfig('ifc', 4, { lines: { main: {}, standby: {} } })).run(4000).clear();

test('table 3: the basic frame is eight bytes, with its CRC at offset 5', () => {
  expect(new ScriptedMaster(pointMapConfig('ifc')).open()[0]).toBe(
    `02 01 01 04 01 ${crcOf('01 01 04 01')} 03`,
  );
});

test('tables 5 and 6: changes are offset and value, and a TWC telegram is a train on its track', () => {
  const master = live();
  master.receive(frame('22 08', '02 02 01 01'));
  master.receive(frame('23 09', '00 20 32 31 30 31 01'));
  master.receive(frame('23 0A', '00 20 32 31 30 33 00'));
  master.receive(frame('23 0B', '09 20 32 31 30 33 00'));
  expect(master.takeReports()).toMatchObject([
    {
      type: 'changes',
      changes: [
        [2, 2],
        [1, 1],
      ],
    },
    { type: 'telegram', track: 2, number: '2101', trainKind: 'ato' },
    { type: 'telegram', track: 2, number: '2103', trainKind: 'ats' },
    { type: 'anomaly', text: { en: "TWC station 9 is not in the link's chart" } },
  ]);
});

test("the telegram's layout is a setting", () => {
  const master = live(
    withSettings(pointMapConfig('ifc'), {
      kindAt: 0,
      kindMask: 0x80,
      ato: 0x80,
      numberAt: 1,
      numberLength: 3,
    }),
  );
  master.receive(frame('23 08', '00 85 37 30 31'));
  expect(master.takeReports()).toMatchObject([{ number: '701', trainKind: 'ato' }]);
});

test('3.1.6: a link test goes every 3 s, and the line is dead after 10 s of silence', () => {
  const master = live();
  expect(master.wait(9999)).toEqual([frame('01 03'), frame('01 04'), frame('01 05')]);
  expect(master.takeReports()).toEqual([]);
  master.wait(1);
  expect([master.resets, master.takeReports().at(-1)]).toMatchObject([1, { type: 'lost', cause: 'silent' }]);
});

test.each([
  ['a missed sequence number', frame('01 09')],
  ['a damaged frame', frame('22 08', '01 01').replace(/.. 03$/, '00 03')],
])('after %s it asks for the buffer, and is unknown if that does not come within 1 s', (_, hex) => {
  const master = live();
  expect(master.receive(hex)).toContain(frame('20 03'));
  master.wait(1000);
  expect(master.takeReports()).toMatchObject([{ type: 'lost', cause: 'badReplies' }]);
  master.receive(frame('21 0A', '04 01 03 03'));
  expect(master.takeReports()).toMatchObject([{ type: 'live', picture: [[0, '04010303']] }]);
});

test("a buffer that is too short for the chart, or is another IFC's, is never shown", () => {
  const master = new ScriptedMaster(pointMapConfig('ifc'));
  master.open();
  master.receive(frame('21 01', '04 03 03 03', '02'));
  master.receive(frame('21 01', '04 03 03'));
  expect(master.takeReports()).toMatchObject([
    { type: 'anomaly' },
    { type: 'anomaly' },
    { cause: 'wrongReplies' },
  ]);
});

test('an IFC that has only link tests to send does not stay live for ever', () => {
  const master = live();
  for (let seq = 8; seq < 20; seq++) {
    master.wait(3000);
    master.receive(frame(`01 ${hexByte(seq)}`));
  }
  expect(master.takeReports()).toMatchObject([{ type: 'lost' }]);
});

test('table 4: the simulated IFC sends its whole buffer every 30 s', () => {
  const rig = new LinkTestRig(pointMapConfig('ifc')).run(1000);
  const buffers: number[] = [];
  rig.onWrite = ({ bytes, atMs }) => void (bytes[1] === 0x21 && buffers.push(Math.round(atMs / 1000)));
  rig.run(65_000);
  expect([buffers, rig.reported('lost')]).toEqual([[30, 60], []]);
});

test.each<[string, (rig: LinkTestRig) => void]>([
  ['the sides change over', (rig) => rig.end.port().restart()],
  ['LAN 1 goes quiet', (rig) => rig.end.port().misbehave({ silent: ['main'] })],
  ['LAN 1 closes', (rig) => rig.disconnect('main')],
])('3.1.6: when %s, the active side is followed at once and the station stays live', (_, fault) => {
  const rig = twoLans();
  fault(rig);
  rig.change(1, 2);
  rig.run(100);
  expect(rig.reported('line').at(-1)).toMatchObject({ line: 'standby', state: 'active' });
  expect(rig.pictures.get('A')).toEqual(rig.fields[0]!.states);
  expect(rig.run(40_000).reported('lost')).toEqual([]);
});

test('with only a passive side, the station is unknown and says why', () => {
  const master = live();
  master.receive(frame('02 08'));
  master.wait(1000);
  expect(master.takeReports()).toMatchObject([{ type: 'lost', cause: 'passive' }]);
});
