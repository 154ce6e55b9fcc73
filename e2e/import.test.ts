import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { gwanje } from '../testing/gwanje';
import { scratchFolder } from '../testing/scratch';
import { terminus } from '../testing/ts2-layout';

const folder = scratchFolder();
function saved(name: string, content: string): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

test('a TS2 model goes to standard output, and its notes to standard error', async () => {
  const model = terminus(2, 1);
  model.routes[1].endSignal = '9999';
  const { code, stdout, stderr } = await gwanje([
    'import',
    'ts2',
    saved('model.json', JSON.stringify(model)),
  ]);
  expect(code).toBe(0);
  expect(stderr).toMatch(/route 1 is left out: .*\n(.*\n)*Made up: 2 stations, 9 of 10 routes, 2 trains\n$/);
  expect(await gwanje(['check', saved('model.yaml', stdout)])).toMatchObject({ code: 0, stderr: '' });
});

test('an invalid element list is reported by row, and nothing is written', async () => {
  const out = join(folder, 'list.yaml');
  const list = saved('list.csv', '역,종류,명칭\n양수,운용모드,MODE\n양수,기관차,1');
  const { code, stderr } = await gwanje(['import', 'elements', list, '--out', out]);
  expect(code).toBe(1);
  expect(stderr).toContain('list.csv, row 3: error: "기관차" is no kind of element');
  expect(existsSync(out)).toBe(false);
});
