import { DEFAULT_DIALECT, fromHex, hexByte } from '@gwanje/protocol';
import { expect, test } from 'vitest';
import { LinkTestRig } from '../../testing/link-test-rig';
import { control, pointMapConfig, withSettings } from '../../testing/point-map';
import { crcOf, ScriptedMaster } from '../../testing/scripted-master';

/** Figure 3: STX, LENGTH, then "SEQ_NO, OP_CODE, SUB OP_CODE, data", and the CRC with no ETX. */
function frame(message: string) {
  const covered = `${hexByte(fromHex(message).length)} ${message}`;
  return `02 ${covered} ${crcOf(covered)}`;
}

function live(config = pointMapConfig('ktcs-2')) {
  const master = new ScriptedMaster(config);
  expect(master.open()).toEqual([]);
  master.receive(frame('00 01 01 04 03 03'));
  expect(master.takeReports()).toEqual([]);
  master.receive(frame('01 01 01 02'));
  expect(master.takeReports().at(-1)).toMatchObject({ type: 'live', picture: [[0, '04030302']] });
  return master;
}

test('it is live once all states have come in chart order, and then takes codes low byte first', () => {
  const master = live();
  master.receive(frame('02 01 02 02 00 02 02 00 03 01 01 09'));
  expect(master.takeReports()).toMatchObject([
    { type: 'anomaly', text: { en: "Code 257 is not in the link's chart" } },
    {
      type: 'changes',
      changes: [
        [1, 2],
        [1, 3],
      ],
    },
  ]);
});

test('the codes of one switch make one change, and an element outside the chart is unknown', () => {
  const config = pointMapConfig('ktcs-2', 2);
  const flags = [0x01, 0x02, 0x20].map((mask, index) => ({
    at: index + 1,
    shows: { id: 1, flag: 'f', mask, whenSet: mask },
  }));
  config.terms!.chart = { indications: flags, controls: [], elements: [[1, 0]] };
  const master = new ScriptedMaster(config);
  master.open();
  master.receive(frame('00 01 01 01 00 00'));
  master.receive(frame('01 01 02 01 00 00 03 00 01'));
  expect(master.takeReports().slice(-2)).toMatchObject([{ picture: [[1, '01']] }, { changes: [[1, 0x20]] }]);
});

test.each([
  ['a wrong CRC', frame('02 01 02 02 00 02').replace(/..$/, '00'), 'badReplies'],
  ['a frame with no STX', frame('02 01 02 01 00 01').replace('02', '00').slice(0, 5), 'badReplies'],
  ['a missed sequence number', frame('03 01 02 02 00 02'), 'badReplies'],
  ['more states than the chart has', frame('02 01 01 00 00 00 00 00'), 'wrongReplies'],
  ['half a change', frame('02 01 02 02 00'), 'wrongReplies'],
])('after %s it hangs up, and the station is unknown', (_, hex, cause) => {
  const master = live();
  master.receive(hex);
  expect([master.resets, master.takeReports().at(-1)]).toMatchObject([1, { type: 'lost', cause }]);
});

test('an answered link test keeps a quiet station live, and silence does not', () => {
  const master = live();
  for (let seq = 1; seq < 6; seq++) {
    expect(master.wait(1000)).toEqual([frame(`0${seq} 03 01`)]);
    master.receive(frame(`0${seq} 04 01`));
  }
  expect(master.takeReports()).toEqual([]);
  master.wait(3500);
  expect(master.takeReports().at(-1)).toMatchObject({ type: 'lost', cause: 'silent' });
});

test('a control is written once, under the function code of the settings', () => {
  const master = live(withSettings(pointMapConfig('ktcs-2'), { control: 0x7700 }));
  expect(master.submit('a', control(4))).toEqual([frame('01 77 00 05 00 01')]);
  expect(master.submit('b', control(5), { guards: [{ id: 0, mask: 1, value: 1 }] })).toEqual([]);
  master.submit('c', control(999));
  expect(master.wait(2000).filter((hex) => hex.includes('77 00'))).toEqual([]);
  expect(master.takeReports()).toMatchObject([
    { order: 'a', outcome: 'sent' },
    { order: 'c', outcome: 'unsupported' },
    { order: 'a', outcome: 'unanswered' },
    { order: 'b', outcome: 'stateChanged' },
  ]);
});

test('the simulated interlocking keeps to 124 bytes, and another CRC is named', () => {
  const rig = new LinkTestRig(pointMapConfig('ktcs-2', 500));
  const lengths: number[] = [];
  rig.onWrite = ({ bytes }) => void lengths.push(bytes.length);
  for (let id = 0; id < 500; id++) rig.change(id, 9);
  expect(rig.run(200).pictures.get('A')).toEqual(rig.fields[0]!.states);
  expect(Math.max(...lengths)).toBeLessThanOrEqual(2 + 124);

  const master = new ScriptedMaster(
    pointMapConfig('ktcs-2', 4, { dialect: { ...DEFAULT_DIALECT, crc: 'arc' } }),
  );
  master.open();
  master.receive(frame('00 01 01 04 05 05 05'));
  expect(master.takeReports().at(-1)).toMatchObject({ cause: 'wrongCrc', detail: 'crc: umts' });
});
