import { readFileSync } from 'node:fs';
import { rightsOf, type Role, tagRequestSchema } from '@gwanje/contract';
import { describe, expect, test } from 'vitest';
import { TestCentre, TWO_STATIONS } from '../testing/test-centre';

const as = (user: string, role: Role) => ({ user, rights: rightsOf(role) });

function tag(centre: TestCentre, place: string, more: object = {}): any {
  const [station, element] = place.split(' ');
  const request = tagRequestSchema.parse({ station, element, type: 'block', text: 'rail change', ...more });
  return centre.perform('placeTag', { request }, as('park', 'maintainer'));
}

const refusalOf = (centre: TestCentre, place: string, action = 'route.set', more = {}) =>
  centre.submit(place, action, more).explanation?.code;

describe('a block', () => {
  test.each([
    ['YSU 1T', ['1A-1T', '2A-1T']],
    ['YSU 21T', ['1A-1T', '1A-2T']],
    ['YSU 21', ['1A-1T', '1A-2T']],
    ['YSU 2A', ['2A-1T']],
    ['YSU 1A-2T', ['1A-2T']],
  ])('on %s refuses exactly %j', (place, refused) => {
    const blocked = ['1A-1T', '1A-2T', '2A-1T', '4A-3T'].filter((route) => {
      const centre = TestCentre.live();
      tag(centre, place);
      return refusalOf(centre, `YSU ${route}`) === 'blocked';
    });
    expect(blocked).toEqual(refused);
  });

  test('refuses whatever would clear a signal or move the switch, but never a cancel, until it is removed', () => {
    const centre = TestCentre.live();
    const { id } = tag(centre, 'YSU 21');
    for (const action of ['route.reclear', 'route.fleetOn'])
      expect(refusalOf(centre, 'YSU 1A-1T', action)).toBe('blocked');
    expect(centre.submit('YSU 21', 'switch.reverse').explanation).toMatchObject({
      text: { en: 'Switch YSU 21 is blocked: rail change (park)' },
      tags: [id],
    });
    expect(refusalOf(centre, 'YSU 1A-1T', 'route.cancel')).toBeUndefined();
    expect(refusalOf(centre, 'SWN 21', 'switch.reverse')).toBeUndefined();
    centre.perform('removeTag', { id, reason: 'done' }, as('park', 'maintainer'));
    expect(refusalOf(centre, 'YSU 21', 'switch.reverse')).toBeUndefined();
  });

  test('stops a command that waits for the disk, and calls back one that waits at its link', () => {
    const centre = TestCentre.live();
    const [onDisk, atLink, elsewhere] = [
      centre.submit('YSU 21', 'switch.reverse'),
      centre.submit('YSU 1A-1T', 'route.set'),
      centre.submit('YSU 4A-3T', 'route.set'),
    ].map(({ id }) => id);
    for (const id of [atLink, elsewhere]) centre.release(id);
    tag(centre, 'YSU 21');
    expect(centre.release(onDisk)).toBeUndefined();
    expect(centre.withdrawals).toEqual([onDisk, atLink]);
    centre.report({ type: 'delivery', order: atLink, outcome: 'withdrawn' });
    expect([onDisk, atLink].map((id) => centre.status(id))).toEqual(['failed: blocked', 'failed: blocked']);
  });

  test('still refuses after a restart, also when its element has another ID', () => {
    const before = TestCentre.live();
    tag(before, 'YSU 2T');
    const spare = '      - { kind: track, name: 0T }\n      - { kind: track, name: 21T }';
    const centre = before.restarted(TWO_STATIONS.replace('      - { kind: track, name: 21T }', spare));
    centre.goLive('YSU');
    expect([refusalOf(centre, 'YSU 1A-2T'), refusalOf(centre, 'YSU 1A-1T')]).toEqual(['blocked', undefined]);
  });

  test('refuses a route whose way is not known', () => {
    const centre = TestCentre.live(TWO_STATIONS.replace(', signal: 4A, tracks: [3T]', ''));
    tag(centre, 'YSU 2T');
    expect(centre.submit('YSU 4A-3T', 'route.set').explanation.text.en).toContain('does not say which way');
  });

  test('between stations refuses the departures that lead to it, beyond their own tracks', () => {
    const centre = TestCentre.live(
      readFileSync(new URL('../../../../examples/jungang.yaml', import.meta.url), 'utf8'),
    );
    tag(centre, 'SWN B012T');
    expect(refusalOf(centre, 'YSU 3A-B015T')).toBe('blocked');
    expect(refusalOf(centre, 'YSU 1A-1T')).not.toBe('blocked');
    expect(refusalOf(centre, 'YSU 4A-B011T')).not.toBe('blocked');
  });

  test('warns of TTB, of a set route and of LOCAL, and a preview places nothing', () => {
    const centre = TestCentre.live();
    const warnings = () => tag(centre, 'YSU 1T', { preview: true }).warnings.map(({ code }: any) => code);
    expect(warnings()).toEqual([]);
    centre.show('YSU 1A-1T', { set: true, fleet: true });
    centre.show('YSU 2A-1T', { set: true });
    centre.show('YSU MODE', { local: true });
    expect(warnings()).toEqual(['local', 'fleet', 'route-set']);
    expect(centre.of('tag')).toEqual([]);
  });

  test('raises an alarm when the station sets a route over it', () => {
    const centre = TestCentre.live();
    tag(centre, 'YSU 1T');
    centre.show('YSU 1A-2T', { set: true });
    expect(centre.alarms).toEqual([]);
    centre.show('YSU 2A-1T', { set: true });
    expect(centre.alarms).toMatchObject([{ condition: 'tag.breached', priority: 'critical', element: '1T' }]);
  });
});

test('a reminder lets a command through once it is confirmed, and a newer one asks again', () => {
  const centre = TestCentre.live();
  const first = tag(centre, 'YSU 1T', { type: 'reminder' });
  expect(centre.submit('YSU 1A-1T', 'route.set').explanation).toMatchObject({
    code: 'reminder',
    tags: [first.id],
  });
  const second = tag(centre, 'YSU 1A', { type: 'reminder' });
  expect(refusalOf(centre, 'YSU 1A-1T', 'route.set', { confirm: [first.id] })).toBe('reminder');
  expect(refusalOf(centre, 'YSU 1A-1T', 'route.set', { confirm: [first.id, second.id] })).toBeUndefined();
});

test('an overdue tag raises an alarm and stays in force', () => {
  const centre = TestCentre.live();
  const { id } = tag(centre, 'YSU 1T', { until: '2026-03-02T08:01:00+09:00' });
  centre.pass(59_000);
  expect(centre.alarms).toEqual([]);
  centre.pass(5000);
  expect(centre.alarms).toMatchObject([{ condition: 'tag.overdue', active: true, count: 1 }]);
  expect(refusalOf(centre, 'YSU 1A-1T')).toBe('blocked');
  centre.perform('extendTag', { id, until: centre.now.wallMs + 60_000 }, as('park', 'maintainer'));
  centre.pass(1000);
  expect(centre.alarms).toMatchObject([{ active: false }]);
});

test("a tag is removed only by its author, the station's controller or a supervisor", () => {
  const centre = TestCentre.live(`${TWO_STATIONS}areas: [{ name: all, stations: [YSU, SWN, GSU] }]`);
  centre.perform('changeArea', { command: { action: 'take', area: 'all' } }, as('kim', 'operator'));
  const removes = (user: string, role: Role) =>
    !(
      'refusal' in
      centre.perform('removeTag', { id: tag(centre, 'YSU 1T').id, reason: undefined }, as(user, role))
    );
  expect([removes('choi', 'maintainer'), removes('lee', 'operator')]).toEqual([false, false]);
  expect([removes('park', 'maintainer'), removes('kim', 'operator'), removes('han', 'supervisor')]).toEqual([
    true,
    true,
    true,
  ]);
});

test.each([
  ['XXX 1T', {}, 'no-such-station'],
  ['YSU 9T', {}, 'no-such-element'],
  ['YSU 1T', { kind: 'switch' }, 'no-such-element'],
  ['YSU 1T', { until: '2020-01-01T00:00:00Z' }, 'invalid-request'],
])('a tag on %s with %j is refused', (place, more, code) => {
  expect(tag(TestCentre.live(), place, more).refusal.code).toBe(code);
});
