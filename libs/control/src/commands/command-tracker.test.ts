import { describe, expect, test } from 'vitest';
import { TestCentre } from '../testing/test-centre';

describe('an ACK is not success', () => {
  test('only the field confirms', () => {
    const room = TestCentre.live();
    const id = room.send('YSU 21', 'switch.reverse');
    room.show('YSU 21', { movingReverse: true, calledReverse: true });
    expect(room.status(id)).toBe('acknowledged');
    room.show('YSU 21', { reverse: true });
    expect(room.of('command').map(({ command }) => command.status)).toEqual([
      'queued',
      'sent',
      'acknowledged',
      'confirmed',
    ]);
  });

  test('a command that the field does not follow has failed', () => {
    const room = TestCentre.live();
    const id = room.send('YSU 1A-1T', 'route.set');
    room.pass(16_000);
    expect(room.status(id)).toBe('failed: no-effect');
  });

  test('a link lost before the field follows leaves the outcome unknown, for good', () => {
    const room = TestCentre.live();
    const id = room.send('YSU 1A-1T', 'route.set');
    room.report({ type: 'lost', station: 'YSU', cause: 'noReply' });
    room.goLive('YSU', { '1A-1T': { set: true } });
    expect(room.status(id)).toBe('unknown: link-lost');
  });

  test('where no indication could confirm, it stays acknowledged and says so', () => {
    const room = TestCentre.live();
    expect(room.status(room.send('YSU', 'link.clock'))).toBe('acknowledged: no-indication');
  });

  test('an effect that comes and goes in one frame confirms', () => {
    const room = TestCentre.live();
    const id = room.send('YSU 1A-1T', 'route.set');
    room.show('YSU 1A-1T', { set: true }, {});
    expect(room.status(id)).toBe('confirmed');
  });

  test('a cancel waits out approach locking', () => {
    const room = TestCentre.live();
    room.show('YSU 1A-1T', { set: true });
    const id = room.send('YSU 1A-1T', 'route.cancel');
    room.show('YSU 1A', { approachLocked: true });
    room.pass(90_000);
    expect(room.status(id)).toBe('acknowledged: approach-locked');
    room.show('YSU 1A-1T', {});
    expect(room.status(id)).toBe('confirmed');
  });

  test('a later opposite command ends the earlier', () => {
    const room = TestCentre.live();
    const id = room.send('YSU 1A-1T', 'route.set');
    room.send('YSU 1A-1T', 'route.cancel');
    expect(room.status(id)).toBe('failed: superseded');
  });
});

describe('at most once, and never late', () => {
  test('a repeated idempotency key gives the first command, also after a restart', () => {
    const room = TestCentre.live();
    const first = room.submit('YSU 21', 'switch.reverse', {}, 'key');
    expect(room.submit('YSU 21', 'switch.reverse', {}, 'key').id).toBe(first.id);
    expect(room.submit('YSU 21', 'switch.normal', {}, 'key').refusal.code).toBe('key-reused');
    expect(room.restarted().submit('YSU 21', 'switch.reverse', {}, 'key')).toMatchObject({
      status: 'unknown',
    });
  });

  test('a restart ends an open command as unknown, and releases nothing', () => {
    const before = TestCentre.live();
    const { id } = before.submit('YSU 21', 'switch.reverse');
    const room = before.restarted();
    room.goLive('YSU');
    expect(room.release(id)).toBeUndefined();
    expect(room.status(id)).toBe('unknown: server-down');
  });

  test('a command expires while a slow disk writes it', () => {
    const room = TestCentre.live();
    const { id } = room.submit('YSU 21', 'switch.reverse');
    room.pass(5000);
    expect(room.release(id)).toBeUndefined();
    expect(room.status(id)).toBe('failed: expired');
  });

  test('its life counts from when the operator gave it', () => {
    const room = TestCentre.live();
    const givenAgo = (ms: number) => ({ issuedAt: new Date(room.now.wallMs - ms).toISOString() });
    expect(room.submit('YSU 21', 'switch.reverse', givenAgo(65_000)).explanation.code).toBe('expired');
    const { id } = room.submit('YSU 21', 'switch.reverse', givenAgo(4000));
    expect(room.release(id)?.expires.wallMs).toBe(room.now.wallMs + 1000);
  });

  test('a step of the clock neither ends a command nor prolongs it', () => {
    const room = TestCentre.live();
    const id = room.send('YSU 21', 'switch.reverse');
    room.now = { ...room.now, wallMs: room.now.wallMs + 3_600_000 };
    room.pass(1000);
    expect(room.status(id)).toBe('acknowledged');
    room.now = { ...room.now, wallMs: room.now.wallMs - 7_200_000 };
    room.pass(15_000);
    expect(room.status(id)).toBe('failed: no-effect');
  });
});

test('a command that is not on disk is not sent', () => {
  const room = TestCentre.live();
  const { id } = room.submit('YSU 21', 'switch.reverse');
  expect(room.release(id, false)).toBeUndefined();
  expect(room.status(id)).toBe('failed: not-recorded');
});

test('a command is checked again as it is released, and carries its guards to the link', () => {
  const room = TestCentre.live();
  const [first, second] = [room.submit('YSU 1A-1T', 'route.set'), room.submit('YSU 4A-3T', 'route.set')];
  expect(room.release(first.id)?.guards).toEqual([
    { id: 0, mask: 0x04, value: 0x04 },
    { id: room.element('YSU SES').id, mask: 0x01, value: 0x00 },
  ]);
  room.show('YSU MODE', { local: true });
  expect(room.release(second.id)).toBeUndefined();
  expect(room.status(second.id)).toBe('failed: mode');
});

test("a station's open commands are bounded, and another's still go", () => {
  const room = TestCentre.live();
  const statuses = Array.from({ length: 201 }, () => room.submit('YSU', 'link.baseScan').status);
  expect(statuses.slice(-2)).toEqual(['queued', 'refused']);
  expect(room.submit('SWN 21', 'switch.reverse').status).toBe('queued');
});
