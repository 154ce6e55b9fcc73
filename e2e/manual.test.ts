import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../testing/gwanje';

const markdownIn = (folder: string, recursive: boolean) =>
  readdirSync(join(ROOT, folder), { recursive, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));

/** Code blocks are left out, because a shell comment in one looks like a heading. */
const proseOf = (page: string) => readFileSync(join(ROOT, page), 'utf8').replace(/^ *```.*?^ *```/gms, '');

const linksOf = (page: string) =>
  Array.from(proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g), ([, path, anchor]) => ({
    page,
    file: path ? join(dirname(page), path) : page,
    anchor,
  }));

/** GitHub's rule: lower case, no punctuation, and a hyphen for each space. */
const anchorsOf = (page: string) =>
  Array.from(proseOf(page).matchAll(/^#+ (.+)$/gm), ([, heading]) =>
    heading!
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const docs = markdownIn('docs', true);
const links = [...markdownIn('.', false), ...docs].flatMap(linksOf);

test('every link in the manual leads to a file', () => {
  expect(links.filter(({ file }) => !existsSync(join(ROOT, file)))).toEqual([]);
});

test('every link to a heading leads to one', () => {
  const toHeadings = links.filter(({ file, anchor }) => anchor !== undefined && file.endsWith('.md'));
  expect(toHeadings).not.toEqual([]);
  expect(toHeadings.filter(({ file, anchor }) => !anchorsOf(file).includes(anchor!))).toEqual([]);
});

test('the README leads to every page', () => {
  expect(linksOf('README.md').map(({ file }) => file)).toEqual(expect.arrayContaining(docs));
});
