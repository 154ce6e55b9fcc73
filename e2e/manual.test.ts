import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../testing/gwanje';

const docs = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' }).filter((name) =>
  name.endsWith('.md'),
);
const targetsOf = (page: string) =>
  readFileSync(join(ROOT, page), 'utf8')
    .match(/(?<=\]\()(?!https?:)[^)#]+/g)
    ?.map((path) => join(dirname(page), path)) ?? [];

test('every link in the manual leads to a file', () => {
  const targets = ['README.md', 'README.ko.md', ...docs.map((name) => `docs/${name}`)].flatMap(targetsOf);
  expect(targets.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

test('the README leads to every page', () => {
  expect(targetsOf('README.md')).toEqual(expect.arrayContaining(docs.map((name) => `docs/${name}`)));
});
