import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_PRIORITIES } from '@gwanje/territory';
import { beforeAll, expect, test } from 'vitest';
import { parse } from 'yaml';
import { gwanje, ROOT } from '../testing/gwanje';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const variablesIn = (text: string) => [...new Set(text.match(/GWANJE_[A-Z_]+/g))].sort();
let settings: string[];

beforeAll(async () => void (settings = variablesIn((await gwanje(['serve', '--help'])).stdout)));

test('the docs list exactly the settings that there are', () => {
  expect(variablesIn(read('docs/administrators/operating.md'))).toEqual(settings);
});

test.each(['Dockerfile', 'health.js', 'compose.yaml', 'compose.cluster.yaml', 'gwanje.service'])(
  'docker/%s uses only settings that there are',
  (name) => expect(settings).toEqual(expect.arrayContaining(variablesIn(read(`docker/${name}`)))),
);

test.each(['compose.yaml', 'compose.cluster.yaml'])(
  'docker/%s names only what exists, on loopback',
  (name) => {
    const { services, volumes } = parse(read(`docker/${name}`), { merge: true });
    for (const { build, ports = [], depends_on = {}, volumes: mounts } of Object.values<any>(services)) {
      if (build) expect(existsSync(join(ROOT, 'docker', build.context, build.dockerfile))).toBe(true);
      for (const port of ports) expect(port).toMatch(/^127\.0\.0\.1:/);
      for (const other of Object.keys(depends_on)) expect(services).toHaveProperty([other]);
      for (const mount of mounts)
        if (!mount.startsWith('$')) expect(volumes).toHaveProperty([mount.split(':')[0]]);
    }
  },
);

test("the runbook covers each of Gwanje's own alarms", () => {
  const own = Object.keys(DEFAULT_PRIORITIES).filter((condition) => condition.startsWith('system.'));
  expect(new Set(read('docs/administrators/runbook.md').match(/(?<=^\| `)system\.\w+/gm))).toEqual(
    new Set(own),
  );
});
