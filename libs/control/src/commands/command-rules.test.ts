import { describe, expect, test } from 'vitest';
import { TestCentre } from '../testing/test-centre';

const verdict = (room: TestCentre, place: string, action: string, more = {}) => {
  const answer = room.submit(place, action, more);
  return answer.refusal?.code ?? answer.explanation?.code ?? answer.status;
};

describe('a command is refused', () => {
  test('while its station is unknown, and says why that is', () => {
    const room = new TestCentre();
    expect(verdict(room, 'YSU 21', 'switch.reverse')).toBe('link-down');
    room.goLive('YSU');
    room.report({ type: 'lost', station: 'YSU', cause: 'noReply' });
    expect(room.submit('YSU 21', 'switch.reverse').explanation.text.en).toContain('no reply after 3');
  });

  test('on a profile that cannot carry it', () => {
    const room = TestCentre.live();
    expect(verdict(room, 'YSU H1', 'heater.on')).toBe('profile');
    expect(verdict(room, 'SWN', 'ldts.reset1', { reason: 'hung' })).toBe('profile');
  });

  test.each([
    ['YSU', { local: true }, 'mode'],
    ['YSU', { rc: true }, 'mode'],
    ['YSU', { ctc: true, localRequested: true }, 'queued'],
    ['SWN', { ctc: true }, 'mode'],
    ['SWN', { rc: true }, 'queued'],
  ])("unless %s, showing %o, is in its link's mode", (station, mode, expected) => {
    const room = TestCentre.live();
    room.show(`${station} MODE`, mode);
    expect(verdict(room, `${station} 21`, 'switch.reverse')).toBe(expected);
  });

  test('to approve a mode that the station has not asked for', () => {
    const room = TestCentre.live();
    room.show('YSU MODE', { local: true });
    expect(verdict(room, 'YSU', 'mode.approveCtc')).toBe('mode');
    room.show('YSU MODE', { local: true, ctcRequested: true });
    expect(verdict(room, 'YSU', 'mode.approveCtc')).toBe('queued');
  });

  test('if it would clear a signal under all-signals-stop, but not if it would put one back', () => {
    const room = TestCentre.live();
    room.show('YSU SES', { on: true });
    for (const action of ['route.set', 'route.reclear', 'route.fleetOn']) {
      expect(verdict(room, 'YSU 1A-1T', action)).toBe('all-stop');
    }
    expect(verdict(room, 'YSU 1A-1T', 'route.cancel')).toBe('queued');
  });

  test('for a locked or occupied switch, also through a route that must move it', () => {
    const room = TestCentre.live();
    room.show('YSU 21', { normal: true, locked: true });
    expect(verdict(room, 'YSU 21', 'switch.reverse')).toBe('switch-locked');
    expect(verdict(room, 'YSU 1A-2T', 'route.set')).toBe('switch-locked');
    room.show('YSU 21', { normal: true });
    room.show('YSU 21T', { occupied: true });
    expect(verdict(room, 'YSU 21', 'switch.reverse')).toBe('switch-occupied');
  });

  test('for a route that conflicts with one that is set or on its way', () => {
    const room = TestCentre.live();
    const id = room.send('YSU 1A-1T', 'route.set');
    expect(room.submit('YSU 2A-1T', 'route.set').explanation.text.en).toContain('1A-1T, which is being set');
    room.show('YSU 1A-1T', { set: true });
    expect(room.status(id)).toBe('confirmed');
    expect(verdict(room, 'YSU 2A-1T', 'route.set')).toBe('route-conflict');
    expect(verdict(room, 'YSU 1A-2T', 'route.fleetOn')).toBe('route-conflict');
    expect(verdict(room, 'YSU 4A-3T', 'route.set')).toBe('queued');
  });

  test('without the reason that an emergency needs', () => {
    const room = TestCentre.live();
    room.show('YSU MODE', { local: true });
    expect(verdict(room, 'YSU', 'mode.emergencyCtc', { reason: '  ' })).toBe('reason-required');
    expect(verdict(room, 'YSU', 'mode.emergencyCtc', { reason: 'fire' })).toBe('queued');
  });

  test('and the refusal is on record with who, when and why', () => {
    const room = TestCentre.live();
    room.show('YSU MODE', { local: true });
    room.submit('YSU 21', 'switch.reverse', { reason: 'test' });
    expect(room.of('command').map(({ command }) => command)).toMatchObject([
      { status: 'refused', user: 'kim', reason: 'test', createdAt: '2026-03-02T08:00:00.000+09:00' },
    ]);
  });
});

test('a request that names the wrong thing says what', () => {
  const room = TestCentre.live();
  expect(verdict(room, 'XXX 21', 'switch.normal')).toBe('no-such-station');
  expect(verdict(room, 'YSU 99', 'switch.normal')).toBe('no-such-element');
  expect(verdict(room, 'YSU 1T', 'switch.normal')).toBe('wrong-element');
  expect(verdict(room, 'YSU', 'switch.normal')).toBe('wrong-element');
  expect(verdict(room, 'YSU 21', 'mode.toLocal')).toBe('wrong-element');
});

test('an LDTS that has lost its EIS still takes a changeover, and nothing else', () => {
  const room = TestCentre.live();
  room.report({ type: 'lost', station: 'YSU', cause: 'eisLineFailed' });
  expect(verdict(room, 'YSU', 'ldts.changeover2', { reason: 'line failed' })).toBe('queued');
  expect(verdict(room, 'YSU 21', 'switch.reverse')).toBe('link-down');
});

test('what is offered carries the refusal that the command would get', () => {
  const room = TestCentre.live();
  room.show('YSU 21', { normal: true, locked: true });
  const offers = room.centre.query('offers', { station: 'YSU', elementId: room.element('YSU 1A').id })!;
  expect(offers.filter(({ action }) => action === 'route.set')).toMatchObject([
    { element: '1A-1T', refusal: null },
    { element: '1A-2T', refusal: { code: 'switch-locked' } },
  ]);
});
