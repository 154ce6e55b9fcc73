// The requests of the next release to be pinned. A fixture keeps its own copy, so editing these changes no test.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PASSWORD } from '../../../testing/gwanje';
import type { Request, Step } from '../client';
import { allRightsOf, operationsOf, rightsOf } from '../compare/openapi';
import { STATION } from '../verbs';

export const INPUTS = join(import.meta.dirname, 'inputs');
const input = (name: string) => readFileSync(join(INPUTS, name), 'utf8');

const DAY = '2026-03-03';
export const SHIFT_TIME = `${DAY}T10:00:00+09:00`;
export const OPENING_TIME = `${DAY}T10:15:00+09:00`;
export const DEMO_ARGS = ['--no-trains', '--speed', '20'];

const USERS = {
  kim: 'operator',
  이관제: 'operator',
  park: 'supervisor',
  choi: 'maintainer',
  guest: 'viewer',
};
const passwordOf = (user: string) => `the password of ${user}`;

const request =
  (method: string) =>
  (as: string | undefined, path: string, body?: unknown, more?: Partial<Request>): Request => ({
    as,
    method,
    path: `/api/v1${path}`,
    body,
    ...more,
  });
const [post, patch, remove] = [request('POST'), request('PATCH'), request('DELETE')];
const get = (path: string, more?: Partial<Request>) => request('GET')('admin', path, undefined, more);
const logIn = (username: string, password = passwordOf(username)) =>
  post(
    undefined,
    '/login',
    { username, password },
    { saveAs: username, keep: ['username', 'role', 'rights'] },
  );

const command = (as: string, station: string, element: string | undefined, action: string, more = {}) =>
  post(as, '/commands', { station, element, action, ...more }, { saveAs: 'command' });
const confirmed = get('/commands/{{command.id}}', { until: { status: 'confirmed' } });
const area = (as: string, action: string, name: string, more = {}) =>
  post(as, '/areas/commands', { action, area: name, ...more });
const train = (action: string, number: string, more = {}) =>
  post('kim', '/trains/commands', { action, number, ...more });
const change = (action: string, number: string, more = {}) =>
  post('park', '/timetable/changes', { action, number, date: DAY, ...more });
const tag = (as: string, station: string, element: string, type: string, more = {}) =>
  post(as, '/tags', { station, element, type, text: '레일 교환\t"A" \\ 1', ...more }, { saveAs: 'tag' });
const trainer = (station: string, option: string) =>
  post('admin', `/trainer/stations/${station}`, { option });
const shows = (station: string, name: string, state: object) =>
  get(`/stations/${station}`, { until: { elements: [{ name, state }] } });
const alarmAt = (station: string, element: string) =>
  get(`/alarms?station=${station}`, { until: { items: [{ element }] }, saveAs: 'alarms' });
const upload = (text: string) =>
  post('park', '/timetable/imports?name=spring.csv', text, {
    headers: { 'content-type': 'text/csv' },
    saveAs: 'upload',
  });
const STATIONS = ['JCT', 'MID', 'LOP', 'END'];
const allLive = get('/stations', { until: { items: STATIONS.map((code) => ({ code, live: true })) } });
const watch = { event: 'watch', data: { stations: STATIONS } };

/** Asks every route with no login, with every right but those it needs, and with each of those alone. */
function accessSteps(api: any): Step[] {
  const all = allRightsOf(api);
  const tokens = new Map<string, Step>();
  const tokenWith = (name: string, rights: string[]) => {
    tokens.set(name, post('admin', '/tokens', { name, rights }, { saveAs: name }));
    return name;
  };
  const steps = operationsOf(api).flatMap((operation) => {
    const needed = rightsOf(operation) ?? [];
    const callers = needed.map((right) => tokenWith(`only ${right}`, [right]));
    if (needed.length > 0)
      callers.push(
        tokenWith(
          `all but ${needed}`,
          all.filter((right) => !needed.includes(right)),
        ),
      );
    const { method, path, spec } = operation;
    const body = spec.requestBody?.content['application/json'] && {};
    return [undefined, ...callers].map((as) => ({ as, method, path: path.replace(/\{\w+\}/g, '999'), body }));
  });
  return [...tokens.values(), ...steps];
}

const accounts: Step[] = [
  ...Object.entries(USERS).flatMap(([username, role]) => [
    post('admin', '/users', { username, role, password: passwordOf(username) }),
    logIn(username),
  ]),
  post('admin', '/users', { username: 'left', role: 'viewer', password: passwordOf('left') }),
  logIn('left'),
  { socket: 'left', as: 'left' },
  patch('admin', '/users/left', { role: 'operator', disabled: true }),
  { socket: 'left', awaits: 'close' },
  post(
    'admin',
    '/tokens',
    { name: 'wall display', username: 'guest', rights: ['view'], days: 30 },
    { saveAs: 'display' },
  ),
  post('admin', '/users', { username: 'visitor', role: 'viewer', password: PASSWORD }),
  logIn('visitor', PASSWORD),
  post('visitor', '/login/password', { current: PASSWORD, password: passwordOf('visitor') }),
  post('visitor', '/logout'),
  remove('admin', '/users/visitor'),
  post('admin', '/tokens', { name: 'withdrawn', rights: ['view'] }, { saveAs: 'withdrawn' }),
  remove('admin', '/logins/{{withdrawn.id}}'),
];

const secondTerritory = input('line.yaml').replace('name: Middle', 'name: Midway');

const territoryChange: Step[] = [
  { socket: 'early', as: 'guest' },
  post(
    'choi',
    '/territory/preview',
    { source: secondTerritory },
    { keep: ['applicable', 'differenceCount'] },
  ),
  post(
    'choi',
    '/territory',
    { source: secondTerritory, replaces: 1, reason: '역명 변경' },
    { keep: ['version'] },
  ),
  { socket: 'early', awaits: 'close' },
  allLive,
];

const sockets: Step[] = [
  { socket: 'desk', as: 'kim', send: watch, awaits: 'snapshot' },
  { socket: 'desk', awaits: 'heartbeat' },
  { socket: 'analyser', as: 'choi', send: { event: 'tap', data: { link: 'LOP' } }, awaits: 'frames' },
  { socket: 'analyser', send: { event: 'tap', data: { link: null } } },
  { socket: 'analyser', send: watch, awaits: 'snapshot' },
  { socket: 'viewer', as: 'guest', send: { event: 'tap', data: { link: 'LOP' } }, awaits: 'close' },
  { socket: 'muddled', as: 'guest', send: { event: 'watch', data: { stations: 7 } }, awaits: 'close' },
];

const display = {
  type: 'display',
  platform: 2,
  current: { destination: 'Terminus', trainClass: 2, arrival: '10:30', departure: '10:31' },
};

const work: Step[] = [
  area('kim', 'take', 'east'),
  area('kim', 'take', '서부'),
  area('kim', 'offer', '서부', { to: '이관제', note: '인계' }),
  area('이관제', 'accept', '서부'),
  area('park', 'seize', 'terminus', { reason: 'unattended' }),
  area('kim', 'request', 'terminus'),

  upload(input('timetable.csv')),
  post('park', '/timetable/imports/{{upload.id}}/apply', {}),
  post('park', '/timetable/imports/{{upload.id}}/apply', { skipFaulty: true }, { keep: ['trains'] }),
  change('cancel', '7005', { reason: 'no crew' }),
  change('platform', '7003', { call: 1, track: '2T' }),
  change('hold', '7003', { call: 0, until: `${DAY}T11:03:00+09:00` }),
  change('extra', '9001', {
    calls: [
      { station: 'LOP', track: '2T', depart: '13:00' },
      { station: 'END', arrive: '13:05' },
    ],
  }),

  {
    ...command('kim', 'LOP', '52', 'switch.reverse', { reason: '시험' }),
    headers: { 'idempotency-key': 'once' },
  },
  confirmed,
  trainer('LOP', 'train.send:4'),
  shows('LOP', 'B1T', { occupied: true }),
  train('insert', '7001', { station: 'LOP', track: 'B1T' }),
  command('kim', 'LOP', '1A-1T', 'route.set'),
  confirmed,
  get('/history?type=call', { until: { items: [{ station: 'LOP' }] } }),
  shows('LOP', '21T', { occupied: false, routeLocked: false }),
  train('insert', '8001', { station: 'LOP', track: '3T' }),
  train('modify', '8001', { to: '8003', reason: 'mistyped' }),
  post('kim', '/auto/commands', { action: 'train.off', number: '7001', reason: 'by hand' }),
  post('이관제', '/auto/commands', { action: 'station.on', station: 'JCT' }),
  post('park', '/stations/LOP/tde', display),

  command('park', 'END', '1A-2T', 'route.set'),
  confirmed,
  post('park', '/stations/END/stack', { action: 'add', route: '1A-1T' }),
  post('park', '/stations/END/stack', { action: 'add', route: '4A-B1T' }),

  tag('kim', 'LOP', '11L', 'reminder'),
  remove('kim', '/tags/{{tag.id}}?reason=done'),
  tag('kim', 'LOP', '51', 'reminder', { purpose: 'fault' }),
  tag('choi', 'LOP', '2T', 'block', { purpose: 'works', until: `${DAY}T12:00:00+09:00` }),
  patch('choi', '/tags/{{tag.id}}', { until: `${DAY}T18:00:00+09:00` }),

  trainer('MID', 'fault.failed:2'),
  alarmAt('MID', '1A'),
  post('이관제', '/alarms/acknowledge', { ids: ['{{alarms.items.0.id}}'] }),
  trainer('END', 'fault.failed:4'),
  alarmAt('END', '4B'),
  post('choi', '/alarms/shelve', { ids: ['{{alarms.items.0.id}}'], minutes: 120, reason: 'lamp on order' }),
  trainer('MID', 'mode.emergencyLocal'),
  shows('MID', 'MODE', { local: true }),
];

const refusals: Step[] = [
  post(undefined, '/login', { username: 'kim', password: 'not the password' }),
  post(
    undefined,
    '/login',
    { username: 'kim', password: passwordOf('kim') },
    { headers: { 'sec-fetch-site': 'cross-site' } },
  ),
  post('kim', '/login/password', { current: 'not the password', password: 'another long password' }),
  get('/stations', { as: 'withdrawn' }),
  post('admin', '/users', { username: 'kim', role: 'viewer', password: PASSWORD }),
  post('admin', '/users', { username: 'short', role: 'viewer', password: 'short' }),
  patch('admin', '/users/admin', { role: 'viewer' }),
  patch('admin', '/users/nobody', { role: 'viewer' }),
  post('admin', '/tokens', { name: 'x', username: 'nobody', rights: ['view'] }),
  post('admin', '/tokens', { name: 'x', username: 'guest', rights: ['command'] }),

  ...[
    '/nothing',
    '/stations/LOP?at=yesterday',
    '/stations/LOP/actions?id=999',
    '/history?limit=1001',
    '/history?cursor=x',
    '/history/timeline?station=LOP&element=99',
    '/territory?version=99',
    '/territory/source?version=99',
    '/links/terms?name=none',
    '/timetable/runs?date=soon',
  ].map((path) => get(path)),
  post('kim', '/commands', '<command/>', { headers: { 'content-type': 'application/xml' } }),
  post('kim', '/commands', '{', { headers: { 'content-type': 'application/json' } }),
  post('kim', '/commands', { station: '{{padding}}' }),

  command('guest', 'LOP', '21', 'switch.reverse'),
  command('choi', 'LOP', '21', 'switch.reverse'),
  command('이관제', 'LOP', '21', 'switch.reverse'),
  command('kim', 'NONE', '21', 'switch.reverse'),
  command('kim', 'LOP', '99', 'switch.reverse'),
  command('kim', 'LOP', '1T', 'switch.reverse'),
  command('kim', 'LOP', '21', 'switch.sideways'),
  command('kim', 'LOP', '21', 'switch.reverse', { issuedAt: `${DAY}T09:00:00+09:00` }),
  { ...command('kim', 'LOP', '21', 'switch.reverse'), headers: { 'idempotency-key': 'once' } },
  command('kim', 'LOP', '1T', 'track.emergencyRelease'),
  command('kim', 'LOP', '1A-2T', 'route.set'),
  command('kim', 'LOP', '51', 'switch.reverse'),
  command('kim', 'LOP', undefined, 'mode.approveCtc'),
  command('park', 'END', undefined, 'ldts.reset1', { reason: 'test' }),
  command('park', 'END', '1A-1T', 'route.set'),
  command('park', 'END', '21', 'switch.normal'),
  command('이관제', 'MID', '51', 'switch.reverse'),

  area('kim', 'take', 'nowhere'),
  area('kim', 'take', 'east'),
  area('kim', 'take', '서부'),
  area('kim', 'release', '서부'),
  area('kim', 'accept', '서부'),
  area('kim', 'split', 'east'),
  area('kim', 'merge', 'east', { into: 'east' }),
  area('kim', 'seize', '서부', { reason: 'impatient' }),

  tag('kim', 'NONE', '1T', 'block'),
  tag('kim', 'LOP', '99', 'block'),
  tag('kim', 'LOP', '1T', 'block', { until: `${DAY}T09:00:00+09:00` }),
  patch('kim', '/tags/999999', { until: null }),
  tag('park', 'END', '4B', 'reminder'),
  remove('kim', '/tags/{{tag.id}}'),

  train('insert', '7001', { station: 'LOP', track: 'B2T' }),
  train('insert', '8005', { station: 'LOP', track: '9T' }),
  train('delete', '9999'),
  train('exchange', '7001', { with: '7001' }),
  change('cancel', '9999'),
  change('hold', '7003', { call: 9, until: `${DAY}T11:30:00+09:00` }),
  change('platform', '7003', { call: 1, track: '9T' }),
  change('extra', '7003', {
    calls: [
      { station: 'LOP', depart: '14:00' },
      { station: 'END', arrive: '14:05' },
    ],
  }),
  post('park', '/timetable/imports/999/apply', {}),

  post('kim', '/auto/commands', { action: 'station.on', station: 'END' }),
  post('kim', '/auto/commands', { action: 'train.off', number: '9999' }),
  post('이관제', '/auto/commands', { action: 'station.on', station: 'MID' }),
  post('kim', '/stations/END/stack', { action: 'clear' }),
  post('park', '/stations/END/stack', { action: 'remove', item: 'none' }),
  post('park', '/stations/END/stack', { action: 'add', route: 'none' }),
  post('kim', '/conflicts/accept', { conflict: 'none', remedy: 'none' }),
  post('park', '/stations/END/tde', display),
  post('park', '/stations/LOP/tde', { ...display, current: { ...display.current, destination: 'Nowhere' } }),
  remove('park', '/stations/LOP/tde/9'),
  trainer('LOP', 'none'),

  post('choi', '/territory', { source: 'format: [' }),
  post('choi', '/territory', { source: secondTerritory, replaces: 1 }),
  post('choi', '/territory', {
    source: secondTerritory.replace('      - { kind: siding, track: 3T, end: right }\n', ''),
  }),
  post('choi', '/sheets/export', { stations: ['NONE'] }),
];

const linkFailure: Step[] = [
  trainer('JCT', 'link.cutMain'),
  get('/alarms?station=JCT', { until: { items: [{ active: true }] } }),
  get('/stations/JCT', { until: { live: false } }),
  command('이관제', 'JCT', '21', 'switch.reverse'),
  trainer('JCT', 'link.cutMain'),
  allLive,
];

const WINDOW = `from=${DAY}T00:00:00Z&to=${DAY}T01:10:00Z`;

/** What the centre keeps, which must be the same after a restore. */
const KEPT = [
  '/alarms',
  '/tags',
  '/trains',
  '/auto',
  '/stacks',
  '/users',
  '/logins',
  '/timetable',
  `/timetable/runs?date=${DAY}`,
  '/territory',
  '/territory?version=1',
  '/territory/versions',
  '/territory/source',
  '/territory/source?version=1',
  '/territory/stations/LOP',
  `/punctuality?${WINDOW}`,
  `/maintenance?${WINDOW}`,
  `/replay/marks?${WINDOW}`,
  '/replay/facts?after=0&limit=1000',
  `/history/timeline?station=LOP&element=1T&${WINDOW}`,
  ...['', '&station=LOP', '&type=command', '&user=kim', '&train=7001', '&element=1T&kind=track'].map(
    (filter) => `/history?order=oldest&limit=1000${filter}`,
  ),
];

const reads: Step[] = [
  ...[
    ...KEPT,
    '/areas',
    '/areas/east/briefing',
    '/stations/LOP/actions?id=1',
    '/links',
    '/tde',
    '/graph',
    '/conflicts',
    '/replay/snapshot?seq=100',
    '/trainer/stations/LOP',
  ].map((path) => get(path)),
  post('choi', '/sheets/export', { format: 'csv' }),
  { socket: 'late', as: 'guest' },
];

/** A short shift with a refusal of every kind that is cheap to provoke. */
export const shiftSteps = (api: any): Step[] => [
  logIn('admin', PASSWORD),
  allLive,
  ...accessSteps(api),
  ...accounts,
  ...territoryChange,
  ...sockets,
  ...work,
  ...refusals,
  ...linkFailure,
  ...reads,
];

/** Done while the database is stopped, so that only the spool knows of it. */
export const outageSteps: Step[] = [
  command('kim', 'LOP', '21', 'switch.reverse', { reason: 'during the outage' }),
  confirmed,
  tag('kim', 'LOP', 'B2T', 'block'),
  train('modify', '8003', { to: '8007' }),
  change('cancel', '7003'),
  area('park', 'offer', 'terminus', { to: 'kim' }),
  area('kim', 'accept', 'terminus'),
  post('kim', '/stations/END/stack', { action: 'add', route: '4B-B1T' }),
  post('kim', '/auto/commands', { action: 'station.on', station: 'LOP' }),
  trainer('LOP', 'fault.failed:5'),
  get('/alarms?station=LOP', { until: { items: [{ element: '2A' }] } }),
];

/** The saved answers whose tokens a stored centre must still know, or still refuse. */
export const STORED_TOKENS = ['admin', 'kim', 'display', 'withdrawn', 'left'];

/** What is asked of a stored centre, given the facts that it holds. */
export function openingSteps(facts: any[]): Request[] {
  const samples = [0.25, 0.5, 0.75, 0.9, 1].map((part) => facts[Math.ceil(part * facts.length) - 1]);
  const commands = new Set(facts.flatMap((fact) => fact.command?.id ?? []));
  return [
    ...[...KEPT, '/areas', `/history/export?format=csv&type=indication&${WINDOW}`].map((path) => get(path)),
    ...samples.flatMap(({ seq, at }) => [
      get(`/replay/snapshot?seq=${seq}`),
      get(`/stations/LOP?at=${new Date(at).toISOString()}`),
    ]),
    ...[...commands].map((id) => get(`/commands/${id}`)),
    ...STORED_TOKENS.map((as) => get('/login', { as })),
    ...[...Object.keys(USERS), 'left'].map((user) => logIn(user)),
    logIn('admin', PASSWORD),
    post(undefined, '/login', { username: 'kim', password: 'not the password' }),
  ];
}

/** Run among the inputs. Every verb with `--json` must be here. */
export const JSON_VERBS = [
  ['conform', 'bench.yaml', '--link', 'A', '--json'],
  ['probe', STATION, '--json'],
  ['rehearse', 'line.yaml', '--date', DAY, '--disturbances', 'delays.yaml', '--json'],
  ['check', 'line.yaml', '--json'],
  ['check', 'faulty.yaml', '--json'],
  ['decode', 'capture.txt', '--profile', 'ldts-eis', '--crc', 'arc', '--json'],
  ['import', 'timetable', 'timetable.csv', '--territory', 'line.yaml', '--skip-faulty', '--json'],
];
