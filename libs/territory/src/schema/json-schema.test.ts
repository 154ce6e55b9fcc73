import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { readTerritory } from '../read';
import { territoryJsonSchema } from './territory';
import { LOOP } from '../testing/passing-loop';

const ROOT = join(import.meta.dirname, '../../../..');
const contentOf = (...path: string[]) => readFileSync(join(ROOT, ...path), 'utf8');
const validate = new Ajv2020({ allowUnionTypes: true, validateFormats: false }).compile(
  territoryJsonSchema(),
);
const verdicts = (text: string) => ({
  schema: validate(parse(text)),
  reader: readTerritory(text).territory !== undefined,
});

test('the published schema is up to date; `npm run schema` writes it again', async () => {
  await expect(`${JSON.stringify(territoryJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
    join(ROOT, 'docs/territory.schema.json'),
  );
});

test('the schema and the reader accept the examples, and the whole files in the manual', () => {
  const examples = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.yaml'));
  const inManual = [
    ...(contentOf('docs/engineers/territory.md') + contentOf('docs/engineers/layout.md')).matchAll(
      /```yaml\n(format: 1\n.*?)```/gs,
    ),
  ].map(([, text]) => text);
  expect(inManual.length).toBeGreaterThan(1);
  for (const text of [LOOP, ...inManual, ...examples.map((name) => contentOf('examples', name))]) {
    expect(verdicts(text), text.slice(0, 80)).toEqual({ schema: true, reader: true });
  }
});

test.each([
  ['format: 1', 'format: 2'],
  ['kind: switch', 'kind: swich'],
  ['name: 21T, ', ''],
  ['lengthM: 400', 'length: 400'],
  ['lengthM: 400', 'lengthM: -4'],
  ['at: "6,0"', 'at: "6"'],
  ['code: BBB\n', 'code: B B\n'],
  ['stationNo: 2', 'stationNo: 6'],
  ['joins: [BBB/WT]', 'joins: [{ track: BBB/WT }]'],
  ['links:', 'timetable: { trains: [{ number: a1, calls: [] }] }\nlinks:'],
])('both refuse %j as %j', (from, to) => {
  expect(verdicts(LOOP.replace(from, to))).toEqual({ schema: false, reader: false });
});
