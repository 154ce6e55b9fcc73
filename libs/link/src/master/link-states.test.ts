import { afterEach, expect, test, vi } from 'vitest';
import { frame, live, polling } from '../testing/scripted-master';
import { LinkStateMachine, TRANSITIONS } from './link-states';

afterEach(() => void vi.restoreAllMocks());

/** Records each change of state that a driver makes from now on. */
function watchTransitions(...machines: string[]) {
  const taken: string[] = [];
  const { fire } = LinkStateMachine.prototype;
  vi.spyOn(LinkStateMachine.prototype, 'fire').mockImplementation(function (this: any, event) {
    const changed = fire.call(this, event);
    if (changed && machines.includes(this.machine)) taken.push(`${event} → ${this.machine} ${this.state}`);
    return changed;
  });
  return taken;
}

test.each(Object.entries(TRANSITIONS))(
  '%s: every state can be entered and left, and leads only to states',
  (_, table) => {
    const targets = Object.values(table).map((events) => Object.values(events as object));
    expect(new Set(targets.flat())).toEqual(
      new Set(Object.keys(table).filter((state) => state !== 'unopened')),
    );
    expect(targets.filter(({ length }) => length === 0)).toEqual([]);
  },
);

test('an event that a state does not list changes nothing', () => {
  const exchange = new LinkStateMachine('exchange');
  expect([exchange.fire('nak'), exchange.state]).toEqual([false, 'sendDue']);
  expect([exchange.fire('sent'), exchange.state]).toEqual([true, 'awaitingReply']);
});

test('a station that falls silent and returns goes through recovery and the whole start-up', () => {
  const master = polling();
  const taken = watchTransitions('station', 'lineHealth', 'channel', 'conversation');
  master.wait(4000);
  for (const body of ['00 31', '00 11 00 02 67', '01 61 00 00 00 03 04 03 03 03', '02 31', '03 31'])
    master.reply(body);
  expect(taken).toEqual([
    'gaveUp → channel recovering',
    'restartFromInitialPoll → conversation opening',
    'failed → lineHealth down',
    'lost → station unknown',
    'answered → channel normal',
    'answered → lineHealth up',
    'answered → conversation startingUp',
    'scanned → conversation draining',
    'drained → conversation polling',
    'pictureComplete → station live',
  ]);
});

test('a NAK, a damaged reply and silence each lead to a retransmission by a path of their own', () => {
  const master = polling();
  const taken = watchTransitions('exchange');
  master.reply('04 41');
  master.receive(frame('04 31').replace(/.. 03$/, '00 03'));
  master.wait(1100);
  expect(taken.filter((step) => step !== 'sent → exchange awaitingReply')).toEqual([
    'nak → exchange sendDue',
    'badReply → exchange awaitingQuiet',
    'timedOut → exchange sendDue',
    'timedOut → exchange sendDueAfterSilence',
  ]);
});

test('an LDTS that has lost its EIS makes the station unknown, and that status ends with its own line', () => {
  const master = live('ctc-ldts');
  master.wait(1000);
  const taken = watchTransitions('port', 'eisLine', 'station');
  master.reply('04 71 71');
  master.close();
  expect(taken).toEqual([
    'reportedFailed → eisLine cutOff',
    'lost → station unknown',
    'closed → port closed',
    'ldtsLost → eisLine working',
  ]);
});
