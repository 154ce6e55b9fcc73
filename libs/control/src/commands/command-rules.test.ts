import { describe, expect, test } from 'vitest';
import { TestCentre } from '../testing/test-centre';

const verdict = (centre: TestCentre, place: string, action: string, more = {}) => {
  const answer = centre.submit(place, action, more);
  return answer.refusal?.code ?? answer.explanation?.code ?? answer.status;
};

describe('a command is refused', () => {
  test('while its station is unknown, and says why that is', () => {
    const centre = new TestCentre();
    expect(verdict(centre, 'YSU 21', 'switch.reverse')).toBe('link-down');
    centre.goLive('YSU');
    centre.report({ type: 'lost', station: 'YSU', cause: 'noReply' });
    expect(centre.submit('YSU 21', 'switch.reverse').explanation.text.en).toContain('no reply after 3');
  });

  test('on a profile that cannot carry it', () => {
    const centre = TestCentre.live();
    expect(verdict(centre, 'YSU H1', 'heater.on')).toBe('profile');
    expect(verdict(centre, 'SWN', 'ldts.reset1', { reason: 'hung' })).toBe('profile');
  });

  test.each([
    ['YSU', { local: true }, 'mode'],
    ['YSU', { rc: true }, 'mode'],
    ['YSU', { ctc: true, localRequested: true }, 'queued'],
    ['SWN', { ctc: true }, 'mode'],
    ['SWN', { rc: true }, 'queued'],
  ])("unless %s, showing %o, is in its link's mode", (station, mode, expected) => {
    const centre = TestCentre.live();
    centre.show(`${station} MODE`, mode);
    expect(verdict(centre, `${station} 21`, 'switch.reverse')).toBe(expected);
  });

  test('to approve a mode that the station has not asked for', () => {
    const centre = TestCentre.live();
    centre.show('YSU MODE', { local: true });
    expect(verdict(centre, 'YSU', 'mode.approveCtc')).toBe('mode');
    centre.show('YSU MODE', { local: true, ctcRequested: true });
    expect(verdict(centre, 'YSU', 'mode.approveCtc')).toBe('queued');
  });

  test('if it would clear a signal under all-signals-stop, but not if it would put one back', () => {
    const centre = TestCentre.live();
    centre.show('YSU SES', { on: true });
    for (const action of ['route.set', 'route.reclear', 'route.fleetOn']) {
      expect(verdict(centre, 'YSU 1A-1T', action)).toBe('all-stop');
    }
    expect(verdict(centre, 'YSU 1A-1T', 'route.cancel')).toBe('queued');
  });

  test('for a locked or occupied switch, also through a route that must move it', () => {
    const centre = TestCentre.live();
    centre.show('YSU 21', { normal: true, locked: true });
    expect(verdict(centre, 'YSU 21', 'switch.reverse')).toBe('switch-locked');
    expect(verdict(centre, 'YSU 1A-2T', 'route.set')).toBe('switch-locked');
    centre.show('YSU 21', { normal: true });
    centre.show('YSU 21T', { occupied: true });
    expect(verdict(centre, 'YSU 21', 'switch.reverse')).toBe('switch-occupied');
  });

  test('for a route that conflicts with one that is set or on its way', () => {
    const centre = TestCentre.live();
    const id = centre.send('YSU 1A-1T', 'route.set');
    expect(centre.submit('YSU 2A-1T', 'route.set').explanation.text.en).toContain(
      '1A-1T, which is being set',
    );
    centre.show('YSU 1A-1T', { set: true });
    expect(centre.status(id)).toBe('confirmed');
    expect(verdict(centre, 'YSU 2A-1T', 'route.set')).toBe('route-conflict');
    expect(verdict(centre, 'YSU 1A-2T', 'route.fleetOn')).toBe('route-conflict');
    expect(verdict(centre, 'YSU 4A-3T', 'route.set')).toBe('queued');
  });

  test('without the reason that an emergency needs', () => {
    const centre = TestCentre.live();
    centre.show('YSU MODE', { local: true });
    expect(verdict(centre, 'YSU', 'mode.emergencyCtc', { reason: '  ' })).toBe('reason-required');
    expect(verdict(centre, 'YSU', 'mode.emergencyCtc', { reason: 'fire' })).toBe('queued');
  });

  test('and the refusal is on record with who, when and why', () => {
    const centre = TestCentre.live();
    centre.show('YSU MODE', { local: true });
    centre.submit('YSU 21', 'switch.reverse', { reason: 'test' });
    expect(centre.of('command').map(({ command }) => command)).toMatchObject([
      { status: 'refused', user: 'kim', reason: 'test', createdAt: '2026-03-02T08:00:00.000+09:00' },
    ]);
  });
});

test('a request that names the wrong thing says what', () => {
  const centre = TestCentre.live();
  expect(verdict(centre, 'XXX 21', 'switch.normal')).toBe('no-such-station');
  expect(verdict(centre, 'YSU 99', 'switch.normal')).toBe('no-such-element');
  expect(verdict(centre, 'YSU 1T', 'switch.normal')).toBe('wrong-element');
  expect(verdict(centre, 'YSU', 'switch.normal')).toBe('wrong-element');
  expect(verdict(centre, 'YSU 21', 'mode.toLocal')).toBe('wrong-element');
});

test('an LDTS that has lost its EIS still takes a changeover, and nothing else', () => {
  const centre = TestCentre.live();
  centre.report({ type: 'lost', station: 'YSU', cause: 'eisLineFailed' });
  expect(verdict(centre, 'YSU', 'ldts.changeover2', { reason: 'line failed' })).toBe('queued');
  expect(verdict(centre, 'YSU 21', 'switch.reverse')).toBe('link-down');
});

test('what is offered carries the refusal that the command would get', () => {
  const centre = TestCentre.live();
  centre.show('YSU 21', { normal: true, locked: true });
  const offers = centre.host.query('offers', { station: 'YSU', elementId: centre.element('YSU 1A').id })!;
  expect(offers.filter(({ action }) => action === 'route.set')).toMatchObject([
    { element: '1A-1T', refusal: null },
    { element: '1A-2T', refusal: { code: 'switch-locked' } },
  ]);
});
