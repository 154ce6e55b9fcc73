import { describe, expect, test } from 'vitest';
import { linkConfig, LinkTestRig } from '../testing/link-test-rig';
import { frame, INITIAL_POLL, live, polling, ScriptedMaster, SET_ROUTE } from '../testing/scripted-master';

describe('controls', () => {
  const CONTROL = frame('04 30 03 01 2C 01');
  const outcomes = (master: ScriptedMaster) =>
    master.takeReports().flatMap((report) => (report.type === 'delivery' ? [report.outcome] : []));

  test('go at once, and data acknowledges them', () => {
    const master = live();
    expect(master.submit('c', SET_ROUTE)).toEqual([CONTROL]);
    master.reply('04 21 00 01 80');
    expect(master.takeReports()).toMatchObject([
      { outcome: 'sent', hex: CONTROL },
      { outcome: 'acknowledged' },
      { type: 'changes' },
    ]);
    expect(master.submit('c', SET_ROUTE)).toEqual([]);
  });

  test('when the ACK is lost and the link fails and recovers, the control is not sent again', () => {
    const rig = new LinkTestRig(linkConfig('ldts-eis')).run(1100).clear();
    rig.cable = ({ to, bytes }) => (to === 'master' ? [] : [{ bytes }]);
    const id = rig.submit(SET_ROUTE);
    rig.run(4100).cable = ({ bytes }) => [{ bytes }];
    expect(rig.run(20_000).pictures.get('A')).toBeDefined();
    expect(rig.deliveries(id)).toEqual(['sent', 'unanswered']);
    expect(rig.codes().lastIndexOf(0x30)).toBe(3);
    expect(rig.fields[0]!.acted.filter(({ type }) => type === 'control')).toHaveLength(1);
  });

  test('neither one in flight nor one in the queue outlives its line', () => {
    const master = live();
    master.submit('sent', SET_ROUTE);
    master.submit('queued', SET_ROUTE);
    master.close();
    master.submit('later', SET_ROUTE);
    expect(outcomes(master)).toEqual(['sent', 'unanswered', 'stationDown', 'stationDown']);
    expect(master.open()).toEqual([INITIAL_POLL]);
  });

  test('a control is not retransmitted after the process has stalled', () => {
    const master = live();
    master.submit('c', SET_ROUTE);
    master.nowMs += 65_000;
    expect(master.wait(0)).toEqual([frame('00 20')]);
    expect(outcomes(master)).toEqual(['sent', 'unanswered']);
  });

  test('one that is 65 s old when the link first sees it has expired', () => {
    const master = live();
    expect(master.submit('c', SET_ROUTE, { expiresAt: master.now.wallMs - 60_000 })).toEqual([]);
    expect(outcomes(master)).toEqual(['expired']);
  });

  test('one waits 5 s at most, whatever it says and even if the wall clock steps back', () => {
    const master = polling();
    master.submit('c', SET_ROUTE, { expiresAt: Infinity });
    master.wallOffsetMs -= 3_600_000;
    master.nowMs += 5000;
    expect(master.reply('04 31')).toEqual([frame('05 20')]);
    expect(outcomes(master)).toEqual(['expired']);
  });

  test('a guard is checked against the changes that came while the control waited', () => {
    const master = polling();
    master.submit('blocked', SET_ROUTE, { guards: [{ id: 0, mask: 4, value: 4 }] });
    master.submit('withdrawn', SET_ROUTE);
    master.submit('free', SET_ROUTE, { guards: [{ id: 1, mask: 1, value: 1 }] });
    master.withdraw('withdrawn');
    expect(master.reply('04 21 00 00 01')).toEqual([frame('05 30 03 01 2C 01')]);
    expect(outcomes(master)).toEqual(['withdrawn', 'stateChanged', 'sent']);
  });

  test('four NAKs are a refusal; with one send unanswered, the outcome is not known', () => {
    const [refused, unsure] = [live(), live()];
    for (const master of [refused, unsure]) master.submit('c', SET_ROUTE);
    unsure.wait(1000);
    for (const master of [refused, unsure]) for (let count = 0; count < 4; count++) master.reply('04 41');
    expect([outcomes(refused), outcomes(unsure)]).toEqual([
      ['sent', 'rejected'],
      ['sent', 'unanswered'],
    ]);
  });

  test.each([
    [{ type: 'poll' }, 'unsupported'],
    [{ type: 'reset', system: 1 }, 'unsupported'],
    [{ type: 'control', code: 9, id: 0, state: 0x10 }, 'unsupported'],
    [{ type: 'control', code: 3, id: 70_000, state: 1 }, 'unsupported'],
  ] as const)('%j is %s on ldts-eis', (request, reason) => {
    const master = live();
    expect([master.submit('c', request), outcomes(master)]).toEqual([[], [reason]]);
  });

  test('an operator can ask for a base scan and for the clock', () => {
    const rig = new LinkTestRig(linkConfig('concentrator')).run(1100).clear();
    const asked = [rig.submit({ type: 'readBaseScan' }), rig.submit({ type: 'setClock' })];
    expect(rig.run(50).codes()).toEqual([0x60, 0x40, 0x20]);
    for (const id of asked) expect(rig.deliveries(id)).toEqual(['sent', 'acknowledged']);
  });
});

describe('an LDTS', () => {
  test('3.5.1 7: a changeover starts the conversation again, with the station still live', () => {
    const master = live('ctc-ldts');
    expect(master.submit('c', { type: 'changeover', system: 2 })).toEqual([frame('04 70 00')]);
    expect(master.reply('04 31')).toEqual([INITIAL_POLL]);
    expect(master.reply('00 11 13')).toEqual([frame('01 60 00 00 00 03')]);
    expect(master.takeReports().slice(1)).toMatchObject([
      { outcome: 'acknowledged' },
      { type: 'ldts', raw: 0x13 },
    ]);
  });

  test('that has lost its EIS makes the station unknown, takes a reset, and is scanned on return', () => {
    const master = live('ctc-ldts');
    master.wait(1000);
    master.reply('04 71 71');
    expect(master.takeReports().at(-1)).toMatchObject({ type: 'lost', cause: 'eisLineFailed' });
    expect(master.submit('route', SET_ROUTE)).toEqual([]);
    expect(master.submit('reset', { type: 'reset', system: 1 })).toEqual([frame('05 BB 01')]);
    expect(master.reply('05 71 31')).toEqual([frame('06 60 00 00 00 03')]);
    for (const body of ['06 61 00 00 00 03 01 02 03 03', '07 31', '08 31']) master.reply(body);
    expect(master.takeReports().at(-1)).toMatchObject({ type: 'live', picture: [[0, '01020303']] });
  });
});
