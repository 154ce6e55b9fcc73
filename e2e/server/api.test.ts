import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import type { Api } from '../../testing/api';
import { ID, plainTerritory, restingStation } from '../../testing/byte-station';
import { type Gwanje, ROOT, startServe } from '../../testing/gwanje';

const station = restingStation();
let server: Gwanje;
let api: Api;

beforeAll(async () => {
  server = await startServe(plainTerritory({ YSU: await station.listen() }));
  api = server.api;
  await api.live();
});

describe('against a station written out from the standard', () => {
  test('the link starts with 0x10, a base scan and the clock', () => {
    expect(station.heard.slice(0, 2).map(({ seq, type, data }) => [seq, type, data])).toEqual([
      [0, 0x10, [0, 0, 0, 6, 0, 7]],
      [1, 0x60, [0, 0, 0, 6]],
    ]);
    expect(station.heard[2]).toMatchObject({ seq: 2, type: 0x40 });
  });

  test('a station shows its bytes and what they mean', async () => {
    expect((await api.get('/stations')).items).toMatchObject([{ code: 'YSU', name: 'YSU역', live: true }]);
    expect(await api.element('YSU', '1T')).toMatchObject({
      id: ID.track1T,
      kind: 'track',
      raw: 0x03,
      state: { occupied: false, routeLocked: false },
    });
  });

  test('a command goes out as the standard says, and is confirmed by the field and not by the ACK', async () => {
    const { status, body } = await api.post('/commands', {
      station: 'YSU',
      element: '1A-1T',
      action: 'route.set',
    });
    expect([status, body.status]).toEqual([202, 'queued']);
    await expect.poll(() => api.get(`/commands/${body.id}`)).toMatchObject({ status: 'acknowledged' });
    expect(station.acted).toEqual([[0x03, 0x00, ID.route, 0x01]]);
    station.show(ID.route, 0x80);
    expect(await api.outcome(body.id)).toMatchObject({ status: 'confirmed', user: 'admin' });
    expect(await api.history({ type: 'command', element: '1A-1T' })).toMatchObject([
      { status: 'queued', user: 'admin' },
      { status: 'sent', hex: station.controls[0]!.hex },
      { status: 'acknowledged' },
      { status: 'confirmed' },
    ]);
  });

  test('requests with one Idempotency-Key send one control, even if they come together', async () => {
    station.onControl = () => station.show(ID.switch21, 0x02);
    const before = station.acted.length;
    const request = { station: 'YSU', element: 21, action: 'switch.reverse' };
    const answers = await Promise.all(
      [1, 2, 3].map(() => api.post('/commands', request, { 'idempotency-key': 'once' })),
    );
    expect(new Set(answers.map(({ body }) => body.id)).size).toBe(1);
    await api.outcome(answers[0]!.body.id);
    expect(station.acted.slice(before)).toEqual([[0x02, 0x00, ID.switch21, 0x02]]);
  });

  test('a refusal is a problem with a code, in the language asked for, and is on record', async () => {
    station.show(ID.switch21, 0x06);
    await expect.poll(() => api.element('YSU', '21')).toMatchObject({ raw: 0x06 });
    const request = { station: 'YSU', element: '21', action: 'switch.normal' };
    const { status, headers, body } = await api.post('/commands', request, { 'accept-language': 'ko' });
    expect([status, headers.get('content-type')]).toEqual([
      409,
      expect.stringContaining('application/problem+json'),
    ]);
    expect(body).toMatchObject({ code: 'switch-locked', detail: expect.stringContaining('쇄정') });
    expect((await api.history({ type: 'command' })).at(-1)).toMatchObject({
      status: 'refused',
      action: 'switch.normal',
    });
  });

  test('every change is kept in order, also two of one element in a frame', async () => {
    const feed = await api.feed();
    feed.send('watch', { stations: ['YSU'] });
    await expect.poll(() => feed.of('snapshot')).toHaveLength(1);
    const flaps = Array.from({ length: 1001 }, (_, index) => (index % 2 ? 0x03 : 0x02));
    station.show(ID.track1T, ...flaps);
    await expect.poll(() => feed.facts('indication').map(({ raw }) => raw)).toEqual(flaps);
    const items = await api.history({ station: 'YSU', element: '1T', type: 'indication', limit: 300 });
    expect(items.map(({ raw }) => raw)).toEqual(flaps);
    expect(items[0].at).toMatch(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}\+09:00$/);
    expect((await api.element('YSU', '1T')).raw).toBe(0x02);
    expect(feed.messages.map(({ n }) => n)).toEqual(feed.messages.map((_, index) => index + 1));
  });

  test("a link's counters and frames can be watched", async () => {
    const feed = await api.feed();
    feed.send('tap', { link: 'YSU' });
    await expect.poll(() => feed.of('frames').length).toBeGreaterThan(2);
    const sent = feed
      .of('frames')
      .flatMap(({ frames }) => frames.filter(({ direction }: any) => direction === 'sent'));
    expect(station.heard.map(({ hex }) => hex).join()).toContain(sent.map(({ hex }) => hex).join());
    const [{ lines }] = (await api.get('/links')).items;
    expect(lines).toMatchObject([
      { line: 'main', state: 'active', reading: { crcErrors: 0, roundTripMs: expect.any(Number) } },
    ]);
  });
});

test.each([
  ['GET', '/stations/NOWHERE', undefined, 404, 'no-such-station'],
  ['GET', '/stations/YSU?at=yesterday', undefined, 400, 'invalid-request'],
  ['GET', '/stations/%00?at=2026-01-01T00:00:00Z', undefined, 404, 'no-such-station'],
  ['GET', '/history?limit=1001', undefined, 400, 'invalid-request'],
  ['GET', '/history?cursor=1;DROP', undefined, 400, 'invalid-request'],
  ['GET', '/history?station=%00', undefined, 400, 'invalid-request'],
  ['GET', '/commands/7', undefined, 404, 'no-such-command'],
  ['GET', '/nothing', undefined, 404, 'no-such-route'],
  ['POST', '/commands', { station: 'YSU', action: 'switch.sideways' }, 400, 'invalid-request'],
  ['POST', '/commands', { station: 'YSU', element: '99', action: 'switch.normal' }, 404, 'no-such-element'],
  ['POST', '/commands', { station: 'x'.repeat(70_000) }, 413, 'too-large'],
  ['POST', '/alarms/shelve', { ids: ['x'], minutes: 100_000, reason: 'for ever' }, 400, 'invalid-request'],
  ['POST', '/alarms/shelve', { ids: ['x'], minutes: 10, reason: ' ' }, 400, 'invalid-request'],
])('%s %s is refused with a code and a cause', async (method, path, body, status, code) => {
  expect(await api.send(method, path, body)).toMatchObject({
    status,
    body: { code, detail: expect.any(String) },
  });
});

test('docs/openapi.json is what the server describes; `npm test -- -u` rewrites it', async () => {
  const description = await api.get('/openapi.json');
  await expect(`${JSON.stringify(description, null, 2)}\n`).toMatchFileSnapshot(
    join(ROOT, 'docs/openapi.json'),
  );
});
