import { request } from 'node:http';
import pg from 'pg';
import { beforeAll, describe, expect, test } from 'vitest';
import { Api } from '../../testing/api';
import { plainTerritory, restingStation } from '../../testing/byte-station';
import { gwanje, PASSWORD, startServe } from '../../testing/gwanje';

const ALL = ['viewer', 'operator', 'supervisor', 'maintainer', 'admin'];
const STAFF = ['operator', 'supervisor', 'maintainer', 'admin'];
const CONTROLLERS = ['operator', 'supervisor', 'admin'];
const SUPERVISORS = ['supervisor', 'admin'];
const ENGINEERS = ['maintainer', 'admin'];
const ADMIN = ['admin'];

/**
 * Kept separate from the product's own table. A GET that is not listed is open to all roles; other routes must be
 * listed.
 */
const ROLES_OF_ROUTE: Record<string, string[]> = {
  'POST /login/password': ALL,
  'POST /commands': STAFF,
  'POST /alarms/acknowledge': STAFF,
  'POST /alarms/shelve': STAFF,
  'POST /alarms/unshelve': STAFF,
  'POST /trains/commands': CONTROLLERS,
  'POST /timetable/changes': SUPERVISORS,
  'DELETE /timetable': SUPERVISORS,
  'POST /timetable/imports': SUPERVISORS,
  'POST /timetable/imports/{id}/apply': SUPERVISORS,
  'POST /stations/{code}/tde': SUPERVISORS,
  'DELETE /stations/{code}/tde/{platform}': SUPERVISORS,
  'POST /auto/commands': CONTROLLERS,
  'POST /stations/{code}/stack': CONTROLLERS,
  'POST /conflicts/accept': CONTROLLERS,
  'POST /tags': STAFF,
  'PATCH /tags/{id}': STAFF,
  'DELETE /tags/{id}': STAFF,
  'POST /areas/commands': CONTROLLERS,
  'GET /territory/source': ENGINEERS,
  'POST /territory/preview': ENGINEERS,
  'POST /territory': ENGINEERS,
  'POST /sheets/import': ENGINEERS,
  'POST /sheets/export': ENGINEERS,
  'GET /users': ADMIN,
  'POST /users': ADMIN,
  'PATCH /users/{username}': ADMIN,
  'DELETE /users/{username}': ADMIN,
  'GET /logins': ADMIN,
  'DELETE /logins/{id}': ADMIN,
  'POST /tokens': ADMIN,
};
const OPEN = ['GET /health/live', 'GET /health/ready', 'POST /login'];
const ROLES_OF_MESSAGE = [
  ['watch', { stations: ['YSU'] }, 'snapshot', ALL],
  ['tap', { link: 'YSU' }, 'frames', STAFF],
] as const;

const station = restingStation();
let server: Awaited<ReturnType<typeof startServe>>;
let admin: Api;
const as: Record<string, Api> = {};

const logIn = (username: string, password = PASSWORD) => new Api(server.url).logIn(username, password);
const statusOf = async (api: Api) => (await api.send('GET', '/stations')).status;
const withToken = (token?: string) => Object.assign(new Api(server.url), { token });

async function newUser(username: string, role: string) {
  expect((await admin.post('/users', { username, role, password: PASSWORD })).status).toBe(201);
  return logIn(username);
}

beforeAll(async () => {
  server = await startServe(plainTerritory({ YSU: await station.listen() }, 250));
  as.admin = admin = server.api;
  for (const role of ALL.slice(0, -1)) as[role] = await newUser(role, role);
  await admin.live();
});

describe('rights by role', () => {
  test('every route takes exactly its roles, and nobody without a login that holds', async () => {
    const expired = await logIn('admin');
    const database = new pg.Client(server.databaseUrl);
    await database.connect();
    await database.query(
      'UPDATE logins SET expires_at = now() WHERE created_at = (SELECT max(created_at) FROM logins)',
    );
    await database.end();
    await expect.poll(() => statusOf(expired)).toBe(401);

    const callers = { ...as, nobody: withToken(), guess: withToken('guess'), expired };
    const [found, wanted]: Record<string, string[]>[] = [{}, {}];
    for (const [path, methods] of Object.entries<object>((await admin.get('/openapi.json')).paths)) {
      for (const method of Object.keys(methods).map((name) => name.toUpperCase())) {
        const route = `${method} ${path.replace('/api/v1', '')}`;
        const unlisted = method === 'GET' ? ALL : ['a line in ROLES_OF_ROUTE'];
        const roles = OPEN.includes(route) ? Object.keys(callers) : (ROLES_OF_ROUTE[route] ?? unlisted);
        wanted![route] = route === 'POST /logout' ? [] : roles.toSorted();
        found![route] = [];
        for (const [name, { token }] of Object.entries(callers).sort(([a], [b]) => a.localeCompare(b))) {
          if (route === 'POST /logout' && name in as) continue;
          const headers = token ? { authorization: `Bearer ${token}` } : undefined;
          const answer = await fetch(server.url + path.replace(/\{\w+\}/g, '9'), { method, headers });
          await answer.arrayBuffer();
          expect(answer.status, `${route} as ${name}`).toBeLessThan(500);
          if (answer.status !== (name in as ? 403 : 401)) found![route].push(name);
        }
      }
    }
    expect(found).toEqual(wanted);
    for (const { feed } of [callers.nobody, callers.guess, expired].map((api) => ({
      feed: () => api.feed(),
    })))
      await expect(feed()).rejects.toThrow('401');
  });

  test.each(ROLES_OF_MESSAGE)(
    'the socket message %s takes exactly its roles',
    async (event, data, answer, roles) => {
      for (const role of ALL) {
        const feed = await as[role]!.feed();
        feed.send(event, data);
        const outcome = () => feed.closedWith ?? (feed.of(answer).length > 0 && 'answered');
        await expect.poll(outcome, { message: role }).toBe(roles.includes(role) ? 'answered' : 4403);
        feed.socket.terminate();
      }
    },
  );

  test('a maintainer may send link messages but no control, and the refusal is on record', async () => {
    expect((await as.maintainer!.command('YSU', undefined, 'link.baseScan')).status).toBe('confirmed');
    const refused = await as.maintainer!.post('/commands', {
      station: 'YSU',
      element: '21',
      action: 'switch.reverse',
    });
    expect(refused).toMatchObject({ status: 403, body: { code: 'forbidden' } });
    expect(await admin.get(`/commands/${refused.body.commandId}`)).toMatchObject({ user: 'maintainer' });
    expect(station.controls).toEqual([]);
  });
});

describe('a login', () => {
  test('ends, with its sockets, on logout, revocation, a new password, disabling and deletion', async () => {
    await newUser('김관제', 'operator');
    const user = `/users/${encodeURIComponent('김관제')}`;
    const endings: ((api: Api) => Promise<unknown>)[] = [
      (api) => api.post('/logout'),
      async () => admin.send('DELETE', `/logins/${(await admin.get('/logins')).items[0].id}`),
      () => admin.send('PATCH', user, { password: PASSWORD }),
      async () => {
        await admin.send('PATCH', user, { disabled: true });
        expect((await admin.post('/login', { username: '김관제', password: PASSWORD })).status).toBe(401);
        await admin.send('PATCH', user, { disabled: false });
      },
      () => admin.send('DELETE', user),
    ];
    for (const end of endings) {
      const api = await logIn('김관제');
      const feed = await api.feed();
      await end(api);
      expect(await statusOf(api)).toBe(401);
      await expect.poll(() => feed.closedWith).toBe(4401);
    }
    const events = (await admin.history({ type: 'account' })).filter(({ account }) => account === '김관제');
    expect(events.map(({ event }) => event)).toEqual([
      'created',
      'revoked',
      'password',
      'disabled',
      'enabled',
      'deleted',
    ]);
  });

  test('follows a change of role at once, and its user can change their own password', async () => {
    const api = await newUser('lee', 'operator');
    await admin.send('PATCH', '/users/lee', { role: 'viewer' });
    expect((await api.post('/tags', {})).status).toBe(403);
    expect((await api.post('/login/password', { current: 'wrong', password: 'another one' })).status).toBe(
      403,
    );
    expect((await api.post('/login/password', { current: PASSWORD, password: 'another one' })).status).toBe(
      204,
    );
    expect(await statusOf(api)).toBe(200);
    await logIn('lee', 'another one');
  });

  test("a program's token has only its own rights, and never more than its user", async () => {
    const make = (rights: string[]) =>
      admin.post('/tokens', { name: 'works planner', username: 'maintainer', rights });
    expect((await make(['command'])).body.detail).toContain('lacks: command');
    const program = withToken((await make(['tags'])).body.token);
    expect([await statusOf(program), (await program.post('/tags', {})).status]).toEqual([403, 400]);
    await expect(program.feed()).rejects.toThrow('403');
  });

  test("a browser's cookie counts only from the console's own pages, and no other page opens a socket", async () => {
    const { headers } = await admin.post('/login', { username: 'admin', password: PASSWORD });
    expect(headers.getSetCookie()[0]).toMatch(/HttpOnly; SameSite=Strict/);
    const cookie = headers.getSetCookie()[0]!.split(';')[0]!;
    const origin = 'http://127.0.0.1:1';
    expect((await admin.feed({ cookie, origin: server.url })).of('hello')).toHaveLength(1);
    await expect(admin.feed({ authorization: `Bearer ${admin.token}`, origin })).rejects.toThrow('403');
    const post = async (more: object) => (await withToken().post('/tags', {}, { cookie, ...more })).status;
    expect([await post({}), await post({ origin }), await post({ 'sec-fetch-site': 'same-site' })]).toEqual([
      400, 401, 401,
    ]);
    const form = { method: 'POST', body: '{}', headers: { 'content-type': 'text/plain' } };
    expect((await admin.fetch('/tags', form)).status).toBe(415);
  });
});

test.each([
  [{ username: 'Viewer', role: 'viewer', password: PASSWORD }, 'user-exists'],
  [{ username: 'AUTO', role: 'viewer', password: PASSWORD }, 'invalid-request'],
  [{ username: 'new', role: 'viewer', password: 'short' }, 'invalid-request'],
])('the user %j is refused', async (user, code) => {
  expect((await admin.post('/users', user)).body.code).toBe(code);
});

test('the last administrator stays', async () => {
  for (const change of [undefined, { role: 'viewer' }, { disabled: true }])
    expect((await admin.send(change ? 'PATCH' : 'DELETE', '/users/admin', change)).body.code).toBe(
      'last-admin',
    );
});

test('a body past its limit is refused before it is sent, and a large one needs its right first', async () => {
  const announce = (path: string, bytes: number, token = admin.token) =>
    new Promise((resolve, reject) => {
      const headers = {
        authorization: `Bearer ${token}`,
        'content-type': 'application/json',
        'content-length': bytes,
      };
      const sending = request(`${server.url}/api/v1${path}`, { method: 'POST', headers }, async (answer) => {
        resolve([answer.statusCode, JSON.parse((await answer.toArray()).join('')).detail]);
        sending.destroy();
      });
      sending.on('error', reject).flushHeaders();
    });
  expect(await announce('/commands', 70_000)).toEqual([413, expect.stringContaining('64 KiB')]);
  expect(await announce('/territory', 200 * 2 ** 20)).toEqual([413, expect.stringContaining('128 MiB')]);
  expect(await announce('/territory', 2 ** 20, as.viewer!.token)).toEqual([403, expect.any(String)]);
  const feed = await admin.feed();
  feed.send('watch', { stations: ['x'.repeat(300_000)] });
  await expect.poll(() => feed.closedWith).toBe(1009);
});

test('`gwanje user password` recovers a lost password while the centre runs', async () => {
  const { stdout } = await gwanje(['user', 'password', 'supervisor', '--database-url', server.databaseUrl]);
  await logIn('supervisor', /Password: (\S+)/.exec(stdout)![1]);
  expect(await statusOf(as.supervisor!)).toBe(401);
});

test('guessing is slowed and recorded, but ends no login and keeps nobody out', async () => {
  const guess = async () => (await admin.post('/login', { username: 'operator', password: 'wrong' })).status;
  await expect.poll(guess).toBe(429);
  expect(await statusOf(as.operator!)).toBe(200);
  expect((await admin.history({ type: 'login' })).at(-1)).toMatchObject({
    user: 'operator',
    outcome: 'refused',
  });
  await logIn('operator');
});
