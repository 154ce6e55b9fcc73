import { afterEach, expect, test, vi } from 'vitest';
import { api, apiUrl } from './client';

function serverAnswers(answer: () => Promise<Response>) {
  const requests: Request[] = [];
  vi.stubGlobal('location', { origin: 'http://127.0.0.1' });
  vi.stubGlobal('fetch', (request: Request) => (requests.push(request), answer()));
  return requests;
}
afterEach(() => void vi.unstubAllGlobals());

test('parameters are escaped, a list is repeated, and an undefined one is left out', async () => {
  const requests = serverAnswers(async () => Response.json({ items: [] }));
  expect(
    await api.get('/stations/{code}/actions', { path: { code: 'A/B' }, query: { id: undefined } }),
  ).toEqual({ items: [] });
  expect(requests[0]!.url).toBe('http://127.0.0.1/api/v1/stations/A%2FB/actions');
  expect(apiUrl('/history/export', { user: 'a&b', type: ['link', 'line'] })).toBe(
    '/api/v1/history/export?user=a%26b&type=link&type=line',
  );
});

test('a POST is JSON even with no body, unless it carries a file', async () => {
  const requests = serverAnswers(async () => new Response(null, { status: 204 }));
  await api.post('/logout');
  await api.post('/timetable/imports', { file: new Blob(['a,b']) });
  const sent = requests.map(async (request) => [request.headers.get('content-type'), await request.text()]);
  expect(await Promise.all(sent)).toEqual([
    ['application/json', '{}'],
    ['application/octet-stream', 'a,b'],
  ]);
});

test.each([
  [
    { status: 409, code: 'reminder', tags: ['7'] },
    async () => Response.json({ code: 'reminder', tags: ['7'] }, { status: 409 }),
  ],
  [{ status: 502, code: 'http-error' }, async () => new Response('<h1>Bad Gateway</h1>', { status: 502 })],
  [{ status: 0, code: 'no-answer' }, () => Promise.reject(new TypeError('Failed to fetch'))],
])('a failure is thrown as %j, after one attempt', async (error, answer) => {
  const requests = serverAnswers(answer);
  await expect(api.get('/system')).rejects.toMatchObject(error);
  expect(requests).toHaveLength(1);
});
