import { CentreHost, EMPTY_STATE } from '@gwanje/control';
import { expect, test, vi } from 'vitest';
import { createDispatcher } from './dispatcher';
import { JUNGANG, KIM, TestRehearsal, train } from './testing/test-rehearsal';

const idle = [train('999: DSO 2T -9:00, DSM 1T 9:03-')];

function stacked(routes: string[], rehearsal = new TestRehearsal(idle), station = 'YSU') {
  for (const route of routes) rehearsal.stack(station, { action: 'add', route });
  return rehearsal;
}

const stackOf = (rehearsal: TestRehearsal, station = 'YSU') =>
  rehearsal.harness.ledger.of('stack').get(station);
const routesOf = (rehearsal: TestRehearsal) => stackOf(rehearsal)?.items.map(({ route }) => route) ?? [];
const setBy = (rehearsal: TestRehearsal, user = 'kim') =>
  rehearsal.given(user).filter((each) => each.startsWith('route.set'));

test('stacked routes are set in order as they become free, and can be moved and removed', () => {
  const rehearsal = stacked(['1A-2T', '1A-1T', '2A-3T', '2A-4T', '4A-B011T']).pass(30);
  expect(setBy(rehearsal)).toEqual(['route.set YSU 1A-2T']);
  expect(stackOf(rehearsal)).toMatchObject({ state: 'running', explanation: { code: 'route-conflict' } });

  const [, , third, fourth] = stackOf(rehearsal)!.items;
  rehearsal.stack('YSU', { action: 'remove', item: third.id });
  rehearsal.stack('YSU', { action: 'move', item: fourth.id, to: 0 });
  expect(routesOf(rehearsal.pass(30))).toEqual(['1A-1T', '2A-3T']);
  rehearsal.command('YSU 1A-2T', 'route.cancel').pass(30);
  expect(setBy(rehearsal).map((each) => each.slice(14))).toEqual(['1A-2T', '4A-B011T', '1A-1T', '2A-3T']);
  expect([stackOf(rehearsal), rehearsal.isSet('YSU 1A-1T')]).toEqual([undefined, true]);
});

test('of two routes that wait for the same release, only one is sent', () => {
  const rehearsal = new TestRehearsal(idle).command('YSU 1A-2T', 'route.set');
  stacked(['1A-1T', '1A-2T'], rehearsal).pass(10).command('YSU 1A-2T', 'route.cancel').pass(60);
  expect(setBy(rehearsal)).toEqual(['route.set YSU 1A-2T', 'route.set YSU 1A-1T']);
  expect(routesOf(rehearsal)).toEqual(['1A-2T']);
});

test("nor are both a stacked route and AUTO's, or AUTO's for two trains", () => {
  const trains = [train('101: GSU 1T -8:00, ASN 2T 8:05-'), train('103: GSU 2T -8:00, ASN 1T 8:08-')];
  const released = (prepare: (rehearsal: TestRehearsal) => unknown) => {
    const rehearsal = new TestRehearsal(trains).choose('GSU B015T', 'fault.falseDrop').until('8:01');
    prepare(rehearsal);
    rehearsal.pass(5).choose('GSU B015T', 'fault.falseDrop').pass(10);
    return [setBy(rehearsal), setBy(rehearsal, 'AUTO')].map((list) =>
      list.filter((each) => each.includes('GSU')),
    );
  };
  expect(released(() => undefined)).toEqual([[], [expect.stringContaining('B015T')]]);
  for (const route of ['3A-B015T', '3B-B015T'])
    expect(released((rehearsal) => stacked([route], rehearsal, 'GSU'))).toEqual([
      [`route.set GSU ${route}`],
      [],
    ]);
});

test('a failure stops the stack and says why, and it goes on only when resumed', () => {
  const rehearsal = stacked(['1A-1T', '2A-3T']).pass(2).choose('YSU 21', 'fault.failed').pass(60);
  expect(stackOf(rehearsal)).toMatchObject({
    state: 'stopped',
    explanation: { text: { en: expect.any(String) } },
  });
  rehearsal.choose('YSU 21', 'fault.failed').command('YSU 1A-1T', 'route.cancel').pass(60);
  expect([setBy(rehearsal).length, routesOf(rehearsal)]).toEqual([1, ['1A-1T', '2A-3T']]);
  rehearsal.stack('YSU', { action: 'resume' });
  expect([routesOf(rehearsal.pass(30)), rehearsal.isSet('YSU 2A-3T')]).toEqual([[], true]);
});

test.each<[string, (rehearsal: TestRehearsal) => unknown]>([
  ['link-lost', (rehearsal) => rehearsal.choose('YSU', 'link.silent').pass(30).choose('YSU', 'link.silent')],
  [
    'mode',
    (rehearsal) =>
      rehearsal
        .choose('YSU', 'mode.emergencyLocal')
        .pass(5)
        .command('YSU', 'mode.emergencyCtc', { reason: 'drill' }),
  ],
])('%s suspends the stack, and nothing is sent until it is resumed', (code, interrupt) => {
  const rehearsal = stacked(['1A-2T', '1A-1T']).pass(10);
  interrupt(rehearsal);
  rehearsal.pass(30).command('YSU 1A-2T', 'route.cancel').pass(60);
  expect(stackOf(rehearsal)).toMatchObject({ state: 'suspended', explanation: { code } });
  expect(setBy(rehearsal)).toHaveLength(1);
  rehearsal.stack('YSU', { action: 'resume' });
  expect(rehearsal.pass(10).isSet('YSU 1A-1T')).toBe(true);
});

test('a restart suspends the stack, and drops a route that may have gone out', () => {
  const rehearsal = stacked(['1A-1T', '2A-3T']).pass(2);
  expect(stackOf(rehearsal)?.commandId).toEqual(expect.any(String));
  const recovered = { ...EMPTY_STATE, lastSeq: 9999, ledger: rehearsal.centre.query('ledger', null) };
  const [ignore, whenStored] = [() => {}, vi.fn()];
  const centre = new CentreHost(
    { territory: JUNGANG, version: 1, recovered, createDispatcher },
    { now: () => rehearsal.harness.now, record: ignore, send: ignore, withdraw: ignore, whenStored },
  );
  centre.handle({ type: 'tick' });
  expect(centre.query('ledger', null).stack).toMatchObject([
    { id: 'YSU', state: 'suspended', explanation: { code: 'restart' }, items: [{ route: '2A-3T' }] },
  ]);
  // No command was queued.
  expect(whenStored).not.toHaveBeenCalled();
});

test('what cannot be stacked is refused with the cause', () => {
  const rehearsal = stacked(Array.from({ length: 20 }, () => '1A-2T'));
  expect(
    [
      rehearsal.stack('YSU', { action: 'add', route: '1A-2T' }),
      rehearsal.stack('PDG', { action: 'add', route: 'NOWHERE' }),
      rehearsal.stack('ZZZ', { action: 'clear' }),
      rehearsal.stack('YSU', { action: 'remove', item: '0' }),
      rehearsal.stack('YSU', { action: 'clear' }, { ...KIM, user: 'lee' }),
    ].map(({ code }) => code),
  ).toEqual(['stack-full', 'no-such-element', 'no-such-station', 'no-such-item', 'area']);
});
