import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const DOCS = join(import.meta.dirname, '../docs/protocols');
const page = readFileSync(join(DOCS, 'conformance.md'), 'utf8');
const filesIn = (text = '') => Array.from(text.matchAll(/\]\(([^)#]+)/g), ([, path]) => path!);

test('every file that the conformance table names exists', () => {
  expect(filesIn(page).filter((path) => !existsSync(join(DOCS, path)))).toEqual([]);
});

test('every clause in the conformance table has code and a test', () => {
  const rows = page.split('\n').map((line) => line.split('|').slice(1, -1));
  const clauses = rows.filter((cells) => cells.length === 4 && /\d/.test(cells[0]!));
  expect(clauses.length).toBeGreaterThan(40);
  for (const [clause, , code, tests] of clauses) {
    const kindsIn = (cell?: string) => [...new Set(filesIn(cell).map((path) => path.includes('.test.')))];
    expect([kindsIn(code), kindsIn(tests)], clause).toEqual([[false], [true]]);
  }
});
