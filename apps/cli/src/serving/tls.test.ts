import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loopbackCertificate } from '../../../../testing/certificate';
import { scratchFolder } from '../../../../testing/scratch';
import { loadTls } from './tls';

test.each(['127.0.0.1', '127.8.0.3', '::1', 'localhost'])('%s needs no TLS', async (host) => {
  expect(await loadTls({ host })).toBeUndefined();
});

test.each(['0.0.0.0', '::', '192.0.2.1', '127.example.org'])(
  '%s needs TLS or --allow-plain-http',
  async (host) => {
    await expect(loadTls({ host })).rejects.toThrow('is beyond loopback');
    expect(await loadTls({ host, allowPlainHttp: true })).toBeUndefined();
  },
);

test('a certificate needs its own key', async () => {
  const folder = scratchFolder();
  const { cert, key } = loopbackCertificate();
  for (const [name, text] of Object.entries({ cert, key, other: loopbackCertificate().key }))
    writeFileSync(join(folder, name), text);
  const withKey = (name?: string) =>
    loadTls({ host: '0.0.0.0', tlsCert: join(folder, 'cert'), tlsKey: name && join(folder, name) });
  expect(String((await withKey('key'))?.key)).toBe(key);
  await expect(withKey()).rejects.toThrow('needs both --tls-cert and --tls-key');
  await expect(withKey('other')).rejects.toThrow('are not a certificate and its key');
  await expect(withKey('absent')).rejects.toThrow(join(folder, 'absent'));
});
