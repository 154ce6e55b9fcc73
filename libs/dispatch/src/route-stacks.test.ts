import { CentreHost, EMPTY_STATE } from '@gwanje/control';
import { expect, test, vi } from 'vitest';
import { createDispatcher } from './dispatcher';
import { JUNGANG, KIM, TestRehearsal, train } from './testing/test-rehearsal';

const idle = [train('999: DSO 2T -9:00, DSM 1T 9:03-')];

function stacked(routes: string[], shift = new TestRehearsal(idle), station = 'YSU') {
  for (const route of routes) shift.stack(station, { action: 'add', route });
  return shift;
}

const stackOf = (shift: TestRehearsal, station = 'YSU') => shift.harness.ledger.of('stack').get(station);
const routesOf = (shift: TestRehearsal) => stackOf(shift)?.items.map(({ route }) => route) ?? [];
const setBy = (shift: TestRehearsal, user = 'kim') =>
  shift.given(user).filter((each) => each.startsWith('route.set'));

test('stacked routes are set in order as they become free, and can be moved and removed', () => {
  const shift = stacked(['1A-2T', '1A-1T', '2A-3T', '2A-4T', '4A-B011T']).pass(30);
  expect(setBy(shift)).toEqual(['route.set YSU 1A-2T']);
  expect(stackOf(shift)).toMatchObject({ state: 'running', explanation: { code: 'route-conflict' } });

  const [, , third, fourth] = stackOf(shift)!.items;
  shift.stack('YSU', { action: 'remove', item: third.id });
  shift.stack('YSU', { action: 'move', item: fourth.id, to: 0 });
  expect(routesOf(shift.pass(30))).toEqual(['1A-1T', '2A-3T']);
  shift.command('YSU 1A-2T', 'route.cancel').pass(30);
  expect(setBy(shift).map((each) => each.slice(14))).toEqual(['1A-2T', '4A-B011T', '1A-1T', '2A-3T']);
  expect([stackOf(shift), shift.isSet('YSU 1A-1T')]).toEqual([undefined, true]);
});

test('fault 13: of two routes that wait for the same release, only one is sent', () => {
  const shift = new TestRehearsal(idle).command('YSU 1A-2T', 'route.set');
  stacked(['1A-1T', '1A-2T'], shift).pass(10).command('YSU 1A-2T', 'route.cancel').pass(60);
  expect(setBy(shift)).toEqual(['route.set YSU 1A-2T', 'route.set YSU 1A-1T']);
  expect(routesOf(shift)).toEqual(['1A-2T']);
});

test("fault 13: nor are both a stacked route and AUTO's, or AUTO's for two trains", () => {
  const trains = [train('101: GSU 1T -8:00, ASN 2T 8:05-'), train('103: GSU 2T -8:00, ASN 1T 8:08-')];
  const released = (prepare: (shift: TestRehearsal) => unknown) => {
    const shift = new TestRehearsal(trains).choose('GSU B015T', 'fault.falseDrop').until('8:01');
    prepare(shift);
    shift.pass(5).choose('GSU B015T', 'fault.falseDrop').pass(10);
    return [setBy(shift), setBy(shift, 'AUTO')].map((list) => list.filter((each) => each.includes('GSU')));
  };
  expect(released(() => undefined)).toEqual([[], [expect.stringContaining('B015T')]]);
  for (const route of ['3A-B015T', '3B-B015T'])
    expect(released((shift) => stacked([route], shift, 'GSU'))).toEqual([[`route.set GSU ${route}`], []]);
});

test('a failure stops the stack and says why, and it goes on only when resumed', () => {
  const shift = stacked(['1A-1T', '2A-3T']).pass(2).choose('YSU 21', 'fault.failed').pass(60);
  expect(stackOf(shift)).toMatchObject({
    state: 'stopped',
    explanation: { text: { en: expect.any(String) } },
  });
  shift.choose('YSU 21', 'fault.failed').command('YSU 1A-1T', 'route.cancel').pass(60);
  expect([setBy(shift).length, routesOf(shift)]).toEqual([1, ['1A-1T', '2A-3T']]);
  shift.stack('YSU', { action: 'resume' });
  expect([routesOf(shift.pass(30)), shift.isSet('YSU 2A-3T')]).toEqual([[], true]);
});

test.each<[string, (shift: TestRehearsal) => unknown]>([
  ['link-lost', (shift) => shift.choose('YSU', 'link.silent').pass(30).choose('YSU', 'link.silent')],
  [
    'mode',
    (shift) =>
      shift
        .choose('YSU', 'mode.emergencyLocal')
        .pass(5)
        .command('YSU', 'mode.emergencyCtc', { reason: 'drill' }),
  ],
])('%s suspends the stack, and nothing is sent until it is resumed', (code, interrupt) => {
  const shift = stacked(['1A-2T', '1A-1T']).pass(10);
  interrupt(shift);
  shift.pass(30).command('YSU 1A-2T', 'route.cancel').pass(60);
  expect(stackOf(shift)).toMatchObject({ state: 'suspended', explanation: { code } });
  expect(setBy(shift)).toHaveLength(1);
  shift.stack('YSU', { action: 'resume' });
  expect(shift.pass(10).isSet('YSU 1A-1T')).toBe(true);
});

test('a restart suspends the stack, and drops a route that may have gone out', () => {
  const shift = stacked(['1A-1T', '2A-3T']).pass(2);
  expect(stackOf(shift)?.commandId).toEqual(expect.any(String));
  const recovered = { ...EMPTY_STATE, lastSeq: 9999, ledger: shift.centre.query('ledger', null) };
  const [ignore, whenStored] = [() => {}, vi.fn()];
  const centre = new CentreHost(
    { territory: JUNGANG, version: 1, recovered, createDispatcher },
    { now: () => shift.harness.now, record: ignore, send: ignore, withdraw: ignore, whenStored },
  );
  centre.handle({ type: 'tick' });
  expect(centre.query('ledger', null).stack).toMatchObject([
    { id: 'YSU', state: 'suspended', explanation: { code: 'restart' }, items: [{ route: '2A-3T' }] },
  ]);
  // No command was queued.
  expect(whenStored).not.toHaveBeenCalled();
});

test('what cannot be stacked is refused with the cause', () => {
  const shift = stacked(Array.from({ length: 20 }, () => '1A-2T'));
  expect(
    [
      shift.stack('YSU', { action: 'add', route: '1A-2T' }),
      shift.stack('PDG', { action: 'add', route: 'NOWHERE' }),
      shift.stack('ZZZ', { action: 'clear' }),
      shift.stack('YSU', { action: 'remove', item: '0' }),
      shift.stack('YSU', { action: 'clear' }, { ...KIM, user: 'lee' }),
    ].map(({ code }) => code),
  ).toEqual(['stack-full', 'no-such-element', 'no-such-station', 'no-such-item', 'area']);
});
