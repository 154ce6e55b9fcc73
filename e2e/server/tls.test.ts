import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { request } from 'node:https';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { plainTerritory, restingStation } from '../../testing/byte-station';
import { loopbackCertificate } from '../../testing/certificate';
import { emptyDatabase } from '../../testing/database';
import { Gwanje, gwanje, PASSWORD, territoryFile } from '../../testing/gwanje';
import { scratchFolder } from '../../testing/scratch';

const folder = scratchFolder();
const { cert: ca, key } = loopbackCertificate();

function saved(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const TLS = ['--tls-cert', saved('cert.pem', ca), '--tls-key', saved('key.pem', key)];

test('with a certificate the console, the API and the feed are served over TLS, and only so', async () => {
  const territory = territoryFile(plainTerritory({ YSU: await restingStation().listen() }));
  const args = ['serve', territory, '--database-url', await emptyDatabase(), ...TLS];
  const { url } = await new Gwanje(args, scratchFolder()).start({ logIn: false });
  async function ask(path: string, body?: object) {
    const headers = { 'content-type': 'application/json' };
    const sent = request(url + path, { ca, agent: false, ...(body && { method: 'POST', headers }) }).end(
      JSON.stringify(body),
    );
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    expect(response.resume().statusCode).toBe(200);
    return response.headers;
  }

  expect((await ask('/'))['strict-transport-security']).toMatch(/^max-age=\d+$/);
  const [cookie] = (await ask('/api/v1/login', { username: 'admin', password: PASSWORD }))['set-cookie']!;
  expect(cookie).toMatch(/^gwanje_login=.*; HttpOnly; SameSite=Strict; Secure$/);
  const feed = new WebSocket(`${url.replace('https', 'wss')}/api/v1/feed`, {
    ca,
    origin: url,
    headers: { cookie },
  });
  expect(JSON.parse(String(await once(feed, 'message').then(([data]) => data))).event).toBe('hello');
  feed.close();
  await expect(fetch(`${url.replace('https', 'http')}/health/ready`)).rejects.toThrow('fetch failed');
});

// The territory does not exist, so nothing would listen even if the check let the flag through.
test('listening beyond loopback in the clear is refused', async () => {
  expect(await gwanje(['serve', join(folder, 'absent.yaml'), '--host', '0.0.0.0'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('0.0.0.0 is beyond loopback'),
  });
});
