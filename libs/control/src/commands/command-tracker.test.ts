import { describe, expect, test } from 'vitest';
import { TestCentre } from '../testing/test-centre';

describe('an ACK is not success', () => {
  test('only the field confirms', () => {
    const centre = TestCentre.live();
    const id = centre.send('YSU 21', 'switch.reverse');
    centre.show('YSU 21', { movingReverse: true, calledReverse: true });
    expect(centre.status(id)).toBe('acknowledged');
    centre.show('YSU 21', { reverse: true });
    expect(centre.of('command').map(({ command }) => command.status)).toEqual([
      'queued',
      'sent',
      'acknowledged',
      'confirmed',
    ]);
  });

  test('a command that the field does not follow has failed', () => {
    const centre = TestCentre.live();
    const id = centre.send('YSU 1A-1T', 'route.set');
    centre.pass(16_000);
    expect(centre.status(id)).toBe('failed: no-effect');
  });

  test('a link lost before the field follows leaves the outcome unknown, for good', () => {
    const centre = TestCentre.live();
    const id = centre.send('YSU 1A-1T', 'route.set');
    centre.report({ type: 'lost', station: 'YSU', cause: 'noReply' });
    centre.goLive('YSU', { '1A-1T': { set: true } });
    expect(centre.status(id)).toBe('unknown: link-lost');
  });

  test('where no indication could confirm, it stays acknowledged and says so', () => {
    const centre = TestCentre.live();
    expect(centre.status(centre.send('YSU', 'link.clock'))).toBe('acknowledged: no-indication');
  });

  test('an effect that comes and goes in one frame confirms', () => {
    const centre = TestCentre.live();
    const id = centre.send('YSU 1A-1T', 'route.set');
    centre.show('YSU 1A-1T', { set: true }, {});
    expect(centre.status(id)).toBe('confirmed');
  });

  test('a cancel waits out approach locking', () => {
    const centre = TestCentre.live();
    centre.show('YSU 1A-1T', { set: true });
    const id = centre.send('YSU 1A-1T', 'route.cancel');
    centre.show('YSU 1A', { approachLocked: true });
    centre.pass(90_000);
    expect(centre.status(id)).toBe('acknowledged: approach-locked');
    centre.show('YSU 1A-1T', {});
    expect(centre.status(id)).toBe('confirmed');
  });

  test('a later opposite command ends the earlier', () => {
    const centre = TestCentre.live();
    const id = centre.send('YSU 1A-1T', 'route.set');
    centre.send('YSU 1A-1T', 'route.cancel');
    expect(centre.status(id)).toBe('failed: superseded');
  });
});

describe('at most once, and never late', () => {
  test('a repeated idempotency key gives the first command, also after a restart', () => {
    const centre = TestCentre.live();
    const first = centre.submit('YSU 21', 'switch.reverse', {}, 'key');
    expect(centre.submit('YSU 21', 'switch.reverse', {}, 'key').id).toBe(first.id);
    expect(centre.submit('YSU 21', 'switch.normal', {}, 'key').refusal.code).toBe('key-reused');
    expect(centre.restarted().submit('YSU 21', 'switch.reverse', {}, 'key')).toMatchObject({
      status: 'unknown',
    });
  });

  test('a restart ends an open command as unknown, and releases nothing', () => {
    const before = TestCentre.live();
    const { id } = before.submit('YSU 21', 'switch.reverse');
    const centre = before.restarted();
    centre.goLive('YSU');
    expect(centre.release(id)).toBeUndefined();
    expect(centre.status(id)).toBe('unknown: server-down');
  });

  test('a command expires while a slow disk writes it', () => {
    const centre = TestCentre.live();
    const { id } = centre.submit('YSU 21', 'switch.reverse');
    centre.pass(5000);
    expect(centre.release(id)).toBeUndefined();
    expect(centre.status(id)).toBe('failed: expired');
  });

  test('its life counts from when the operator gave it', () => {
    const centre = TestCentre.live();
    const givenAgo = (ms: number) => ({ issuedAt: new Date(centre.now.wallMs - ms).toISOString() });
    expect(centre.submit('YSU 21', 'switch.reverse', givenAgo(65_000)).explanation.code).toBe('expired');
    const { id } = centre.submit('YSU 21', 'switch.reverse', givenAgo(4000));
    expect(centre.release(id)?.expires.wallMs).toBe(centre.now.wallMs + 1000);
  });

  test('a step of the clock neither ends a command nor prolongs it', () => {
    const centre = TestCentre.live();
    const id = centre.send('YSU 21', 'switch.reverse');
    centre.now = { ...centre.now, wallMs: centre.now.wallMs + 3_600_000 };
    centre.pass(1000);
    expect(centre.status(id)).toBe('acknowledged');
    centre.now = { ...centre.now, wallMs: centre.now.wallMs - 7_200_000 };
    centre.pass(15_000);
    expect(centre.status(id)).toBe('failed: no-effect');
  });
});

test('a command that is not on disk is not sent', () => {
  const centre = TestCentre.live();
  const { id } = centre.submit('YSU 21', 'switch.reverse');
  expect(centre.release(id, false)).toBeUndefined();
  expect(centre.status(id)).toBe('failed: not-recorded');
});

test('a command is checked again as it is released, and carries its guards to the link', () => {
  const centre = TestCentre.live();
  const [first, second] = [centre.submit('YSU 1A-1T', 'route.set'), centre.submit('YSU 4A-3T', 'route.set')];
  expect(centre.release(first.id)?.guards).toEqual([
    { id: 0, mask: 0x04, value: 0x04 },
    { id: centre.element('YSU SES').id, mask: 0x01, value: 0x00 },
  ]);
  centre.show('YSU MODE', { local: true });
  expect(centre.release(second.id)).toBeUndefined();
  expect(centre.status(second.id)).toBe('failed: mode');
});

test("a station's open commands are bounded, and another's still go", () => {
  const centre = TestCentre.live();
  const statuses = Array.from({ length: 201 }, () => centre.submit('YSU', 'link.baseScan').status);
  expect(statuses.slice(-2)).toEqual(['queued', 'refused']);
  expect(centre.submit('SWN 21', 'switch.reverse').status).toBe('queued');
});
