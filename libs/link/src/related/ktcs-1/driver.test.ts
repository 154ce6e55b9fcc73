import { fromHex, hexByte, toHex } from '@gwanje/protocol';
import { expect, test } from 'vitest';
import { LinkTestRig } from '../../testing/link-test-rig';
import { control, pointMapConfig, withSettings } from '../../testing/point-map';
import { crcOf, ScriptedMaster } from '../../testing/scripted-master';
import { Ktcs1Peer } from './peer';

/** Section 3.1: STX, two bytes of length, then "sequence, two bytes of OP code, data", four of CRC, and ETX. */
function frame(message: string, crcAsDigits = false) {
  const covered = `00 ${hexByte(fromHex(message).length - 3)} ${message}`;
  const [low, high] = crcOf(covered).split(' ');
  const crc = crcAsDigits ? toHex(new TextEncoder().encode(`${high}${low}`)) : `00 00 ${high} ${low}`;
  return `02 ${covered} ${crc} 03`;
}

function live() {
  const master = new ScriptedMaster(pointMapConfig('ktcs-1', 2));
  master.open();
  master.receive(frame('07 00 21 01 00 01 01'));
  expect(master.takeReports()).toEqual([]);
  master.receive(frame('08 00 21 01 00 02 00', true));
  expect(master.takeReports().at(-1)).toMatchObject({ type: 'live', picture: [[0, '0100']] });
  return master;
}

test('it is live once every code has been received, and a retransmission changes nothing', () => {
  const master = live();
  const change = frame('09 00 21 01 00 02 01');
  for (const hex of [change.replace(/.. 03$/, '00 03'), frame('09 00 51'), change, change, frame('09 00 41')])
    master.receive(hex);
  expect(master.takeReports()).toMatchObject([{ type: 'changes', changes: [[1, 1]] }]);
  expect(master.counters).toMatchObject({ crcErrors: 1, naks: 1, retransmissions: 1, framesSent: 0 });
});

test('a frame that only we missed makes the station unknown until every code has been received again', () => {
  const master = live();
  master.receive(frame('0A 00 21 01 00 02 01'));
  expect(master.takeReports().at(-1)).toMatchObject({ type: 'lost' });
  master.receive(frame('0B 00 21 01 00 01 00'));
  expect(master.takeReports().at(-1)).toMatchObject({ type: 'live', picture: [[0, '0001']] });
});

test("the interlocking's requests alone do not keep the picture alive", () => {
  const master = live();
  for (const seq of [1, 2, 3, 4]) {
    master.receive(frame(`0${seq} 00 10 00 00 00 02`));
    master.wait(1000);
  }
  expect(master.takeReports().at(-1)).toMatchObject({ type: 'lost', cause: 'silent' });
});

test('it never sends a byte, while the two simulated ends recover from their own faults', () => {
  const rig = new LinkTestRig(pointMapConfig('ktcs-1', 6));
  rig.end.port().misbehave({ corruptReplies: 0.2 });
  expect(rig.deliveries(rig.run(500).submit(control(1)))).toEqual(['unsupported']);
  for (let step = 0; step < 60; step++) rig.run(500).change(step % 6, step);
  rig.end.port().misbehave({});
  expect(rig.run(3000).pictures.get('A')).toEqual(rig.fields[0]!.states);
  expect([rig.sent, rig.driver.counters().main!.naks > 0]).toEqual([[], true]);
});

function peer(settings = {}) {
  const seen = { written: [] as string[], taken: 0, alarms: 0 };
  const queue = [{ type: 'requestAll', first: 0, count: 132 } as const];
  const end = new Ktcs1Peer(withSettings(pointMapConfig('ktcs-1'), settings), {
    nextMessage: () => queue.shift(),
    onMessage: () => void seen.taken++,
    onGiveUp: () => void seen.alarms++,
    write: (bytes) => void seen.written.push(toHex(bytes)),
  });
  return { end, seen };
}
const REQUEST = frame('00 00 10 00 00 00 84');

test('case 1: a wrong CRC brings NAK, and NAK the same frame again', () => {
  const { end, seen } = peer();
  end.receive(fromHex(frame('05 00 21').replace(/.. 03$/, '00 03')), 0);
  end.tick(0);
  end.receive(fromHex(frame('00 00 51')), 10);
  end.tick(10);
  expect(seen.written).toEqual([frame('05 00 51'), REQUEST, REQUEST]);
});

test('case 2: no ETX within ΔR brings NAK', () => {
  const { end, seen } = peer();
  end.receive(fromHex(frame('05 00 21')).subarray(0, -1), 0);
  end.tick(1000);
  expect(seen.written[0]).toBe(frame('05 00 51'));
});

test.each([3, 4])(
  'case 3: with no ACK it sends %i times and raises an alarm, and a repeat is taken once',
  (sends) => {
    const { end, seen } = peer({ sends });
    for (let nowMs = 0; nowMs < 9000; nowMs += 500) end.tick(nowMs);
    expect(seen).toEqual({ written: Array(sends).fill(REQUEST), taken: 0, alarms: 1 });
    for (const nowMs of [9000, 9010]) end.receive(fromHex(frame('05 00 21')), nowMs);
    expect([seen.taken, seen.written.slice(sends)]).toEqual([1, [frame('05 00 41'), frame('05 00 41')]]);
  },
);
