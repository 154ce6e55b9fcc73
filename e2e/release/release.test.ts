import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../../testing/gwanje';
import { scratchFolder } from '../../testing/scratch';
import { type Answer, Client, lastingPartOf, titleOf } from './client';
import { helpBreaks } from './compare/help';
import { answerBreaks, apiBreaks, withoutLaterRights } from './compare/openapi';
import { SchemaComparison } from './compare/schema';
import { differences, EXACT_WORDING, metricsOf, missingFields } from './compare/values';
import { Fixture, FIXTURES, migrationHashes } from './fixture';
import { mapLimited, Product } from './product';
import { openStored, storedPartOf } from './stored';
import { elementIdsOf, helpOf, jsonOutputOf } from './verbs';

const product = new Product(ROOT);
const releases = readdirSync(FIXTURES).filter((name) => !name.startsWith('.'));

test('a release is pinned', () => expect(releases).not.toEqual([]));

describe.each(releases)('release %s', (release) => {
  const fixture = new Fixture(join(FIXTURES, release));
  const api = fixture.read('openapi.json.gz');

  describe('a program written against it', () => {
    const shift = fixture.read('shift.json');
    const answers: Answer[] = [];
    let stoppedBy: unknown;
    let client: Client;
    const get = async (path: string) => (await client.play({ as: 'admin', method: 'GET', path })).body;

    beforeAll(async () => {
      const args = ['demo', fixture.path('inputs/line.yaml'), ...shift.args];
      const server = await product.start(args, scratchFolder(), shift.time);
      client = new Client(server.url);
      try {
        for (const { step } of shift.exchanges) answers.push(await client.play(step));
      } catch (error) {
        // The cause is usually an earlier answer, which the test of statuses names.
        stoppedBy = error;
      }
      return () => server.stop();
    });

    test('finds every route, parameter, field, value, status and right in the OpenAPI description', async () => {
      expect(apiBreaks(api, await get('/api/v1/openapi.json'))).toEqual([]);
    });

    test('gets the same statuses, refusal codes and close codes', () => {
      const found = answers.flatMap((answer, index) => {
        const { step, answer: old } = shift.exchanges[index]!;
        return differences(
          old,
          withoutLaterRights(api, lastingPartOf(step, answer)),
          `${titleOf(step)}: answer`,
        );
      });
      expect(found).toEqual([]);
      expect(stoppedBy).toBeUndefined();
    });

    test('gets answers with the fields that were described', () => {
      const found = shift.exchanges.flatMap(({ step }, index) => {
        const { status, body } = answers[index] ?? { status: 0 };
        return 'socket' in step ? [] : answerBreaks(api, step.method, step.path, status, body);
      });
      expect(found).toEqual([]);
    });

    test('hears every socket message, with its fields', async () => {
      await expect.poll(() => missingFields(shift.socketFields, client.socketFields())).toEqual([]);
    });

    test('finds every metric, with its labels', async () => {
      await expect
        .poll(async () => missingFields(shift.metrics, metricsOf(await get('/metrics'))))
        .toEqual([]);
    });
  });

  describe.concurrent('a script written against it', () => {
    test.for(fixture.read('json-outputs.json'))(
      'finds the JSON fields of $args.0 $args.1',
      async (old, { expect }) => {
        const { code, fields } = await jsonOutputOf(product, fixture, old.args);
        expect({ code, missing: missingFields(old.fields, fields) }).toEqual({ code: old.code, missing: [] });
      },
    );

    test('finds every verb, argument, flag and variable', async ({ expect }) => {
      const found = await mapLimited(Object.entries(fixture.read('help.json')), async ([verb, old]) =>
        helpBreaks(old, await helpOf(product, verb), verb),
      );
      expect(found.flat()).toEqual([]);
    });
  });

  describe.concurrent('what it stored', () => {
    test.for(['backup', 'spool'] as const)('its %s opens whole', async (kind, { expect }) => {
      const { time, lastSeq, tokens, exchanges } = fixture.read(`${kind}.json.gz`);
      const server = await openStored(product, fixture, kind, time);
      const client = new Client(server.url, tokens);
      const found = [];
      for (const { step, answer } of exchanges) {
        const now = storedPartOf(step, await client.play(step), time, lastSeq);
        // Replay gives facts as they were stored, so their sentences are data.
        const exactWording = EXACT_WORDING || step.path.includes('/replay/');
        found.push(
          ...differences(answer, withoutLaterRights(api, now), `${titleOf(step)}: answer`, exactWording),
        );
      }
      await server.stop();
      expect(found).toEqual([]);
    });

    test('its territory files give the same element IDs', async ({ expect }) => {
      const found = await mapLimited(
        Object.entries(fixture.read('element-ids.json.gz')),
        async ([name, old]) => differences(old, await elementIdsOf(product, fixture.path(name)), name),
      );
      expect(found.flat()).toEqual([]);
    });

    test('the territory schema accepts all that it did', ({ expect }) => {
      const old = fixture.read('territory.schema.json.gz');
      const now = JSON.parse(readFileSync(join(ROOT, 'docs/territory.schema.json'), 'utf8'));
      expect(new SchemaComparison(old, now, 'input').breaks(old, now, 'territory')).toEqual([]);
    });

    test('its migrations are unchanged', ({ expect }) => {
      expect(migrationHashes(ROOT)).toMatchObject(fixture.read('migrations.json'));
    });
  });
});
