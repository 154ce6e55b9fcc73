import { describe, expect, test } from 'vitest';
import { helpBreaks, parseHelp } from './help';
import { answerBreaks, apiBreaks, withoutLaterRights } from './openapi';
import { type Direction, SchemaComparison } from './schema';
import { differences, fieldsOf, metricsOf, missingFields } from './values';

const [text, number, integer] = [{ type: 'string' }, { type: 'number' }, { type: 'integer' }];
const oneOf = (...values: string[]) => ({ ...text, enum: values });
const object = (properties: object, ...required: string[]) => ({ type: 'object', properties, required });
const list = (items: object) => ({ type: 'array', items });
const action = (name: string, more = {}) => object({ action: oneOf(name), ...more }, 'action');
const tree = (leaf: object) => ({
  $ref: '#/$defs/node',
  $defs: { node: object({ leaf, next: { $ref: '#/$defs/node' } }) },
});

describe('a schema', () => {
  const breaks = (direction: Direction, old: object, now: object) =>
    new SchemaComparison(old, now, direction).breaks(old, now, '$').join('; ');

  // The change, the schema before and after, and what breaks as input and as output.
  test.each<[string, object, object, string, string]>([
    ['a new description', text, { ...text, description: 'Its name' }, '', ''],
    ['an added field', object({ a: text }), object({ a: text, b: text }), '', ''],
    ['an added required field', object({}), object({ b: text }, 'b'), '$.b: is now required', ''],
    ['a field made optional', object({ a: text }, 'a'), object({ a: text }), '', '$.a: may now be absent'],
    [
      'a renamed field',
      list(object({ a: text })),
      list(object({ b: text })),
      '$[].a: is gone',
      '$[].a: is gone',
    ],
    ['another type', text, number, '$: string is gone', '$: string is gone; $: may now be number'],
    ['fractions allowed', integer, number, '', '$: may now be number'],
    ['fractions forbidden', number, integer, '$: number is gone', ''],
    ['null allowed', text, { ...text, nullable: true }, '', '$: may now be null'],
    ['null forbidden', { type: ['string', 'null'] }, text, '$: null is gone', ''],
    ['an added value', oneOf('a'), oneOf('b', 'a'), '', ''],
    ['a removed value', oneOf('a', 'b'), oneOf('a'), '$: "b" is gone', '$: "b" is gone'],
    ['text made a list of values', text, oneOf('a'), '$: string is gone', ''],
    ['wider limits', { ...number, minimum: 1, maximum: 5 }, { ...number, minimum: 0 }, '', ''],
    [
      'a lower maximum',
      { ...text, maxLength: 5 },
      { ...text, maxLength: 4 },
      '$: maxLength was 5, and is 4',
      '',
    ],
    ['a new minimum', number, { ...number, minimum: 0 }, '$: minimum was undefined, and is 0', ''],
    ['a new pattern', text, { ...text, pattern: 'a' }, '$: pattern was undefined, and is "a"', ''],
    [
      'another default',
      { ...number, default: 1 },
      { ...number, default: 2 },
      '$: default was 1, and is 2',
      '',
    ],
    [
      'unknown fields refused',
      object({}),
      { ...object({}), additionalProperties: false },
      '$.*: any value is gone',
      '',
    ],
    ['an added variant', { oneOf: [action('a')] }, { anyOf: [action('b'), action('a')] }, '', ''],
    [
      'a removed variant',
      { oneOf: [action('a'), action('b')] },
      action('a'),
      '$.action: "b" is gone',
      '$.action: "b" is gone',
    ],
    ['a reference in place of a copy', text, { $ref: '#/$defs/name', $defs: { name: text } }, '', ''],
    [
      'a change in a recursive schema',
      tree(oneOf('a', 'b')),
      tree(oneOf('a')),
      '$.leaf: "b" is gone; $.next.leaf: "b" is gone',
      '$.leaf: "b" is gone; $.next.leaf: "b" is gone',
    ],
  ])('with %s', (_, old, now, input, output) => {
    expect([breaks('input', old, now), breaks('output', old, now)]).toEqual([input, output]);
  });
});

describe('an OpenAPI description', () => {
  const json = (schema: object) => ({ content: { 'application/json': { schema } } });
  const old = {
    paths: {
      '/tags/{id}': {
        post: {
          'x-needs-one-of': ['tags'],
          parameters: [{ in: 'query', name: 'reason', schema: text }],
          requestBody: json(object({ type: oneOf('block') })),
          responses: { 201: json(object({ id: text, type: oneOf('block') }, 'id')) },
        },
      },
    },
  };

  test.each<[string, (route: any, paths: any) => unknown]>([
    ['', (route, paths) => (paths['/more'] = { get: route })],
    ['', (route) => route.parameters.push({ in: 'query', name: 'more' })],
    ['', (route) => (route.responses[200] = {})],
    [': is gone', (route, paths) => (paths['/tags/{id}'] = { put: route })],
    [': needed ["tags"], and needs ["users"]', (route) => (route['x-needs-one-of'] = ['users'])],
    [': needed ["tags"], and needs "no login"', (route) => (route.security = [{}])],
    [' parameters.query.reason: is gone', (route) => (route.parameters[0].in = 'header')],
    [' parameters.query.reason: is now required', (route) => (route.parameters[0].required = true)],
    [' body: is now required', (route) => (route.requestBody.required = true)],
    [' body: application/json is gone', (route) => delete route.requestBody],
    [' body.type: "block" is gone', (route) => (route.requestBody = json(object({ type: oneOf('bar') })))],
    [' 201: is gone', (route) => (route.responses = { 200: route.responses[201] })],
    [' 201.type: is gone', (route) => (route.responses[201] = json(object({ id: text }, 'id')))],
  ])('change %# gives "%s"', (expected, change) => {
    const now = structuredClone(old);
    change(now.paths['/tags/{id}'].post, now.paths);
    expect(apiBreaks(old, now)).toEqual(expected ? [`POST /tags/{id}${expected}`] : []);
  });

  test('holds a real answer to its fields and types, and lets additions through', () => {
    const breaks = (body: object) => answerBreaks(old, 'POST', '/tags/7?reason=x', 201, body);
    expect(breaks({ id: '7', type: 'new', more: 1 })).toEqual([]);
    expect(breaks({ id: 7 })).toEqual([expect.stringContaining('id must be string')]);
    expect(breaks({})).toEqual([expect.stringContaining("required property 'id'")]);
  });

  test('knows which rights came later', () => {
    const requestBody = json(object({ rights: list(oneOf('view', 'users')) }));
    const api = { paths: { '/api/v1/tokens': { post: { requestBody } } } };
    expect(withoutLaterRights(api, [{ rights: ['view', 'new', 'users'] }])).toEqual([
      { rights: ['view', 'users'] },
    ]);
  });
});

describe("a verb's help", () => {
  const old = `Usage: gwanje serve [options] [command] <territory> [more...]

Arguments:
  territory        a file

Options:
  -p, --port <n>   the port (default: 4002, env:
                   GWANJE_PORT)
  --log <level>    how much (choices: "warn",
                   "info", default: "info")
  --json           as JSON

Commands:
  list [options]   list them

It also reads GWANJE_ADMIN_PASSWORD.`;

  test.each([
    ['the port', 'where to listen', []],
    ['  --json ', '  --new  more\n  --json ', []],
    ['"warn",', '"debug", "warn",', []],
    ['<territory>', '[territory]', []],
    ['-p, ', '', ['serve -p: is gone']],
    ['--json ', '--json <x> ', ['serve --json: took "", and takes "<>"']],
    ['"warn",', '"error",', ['serve --log warn: is gone']],
    [
      'default: "info"',
      'default: "warn"',
      [String.raw`serve --log.default: was "\"info\"", and is "\"warn\""`],
    ],
    ['[more...]', '[more]', ['serve argument 2: took "[...]", and takes "[]"']],
    ['[more...]', '<more...>', ['serve argument 2: took "[...]", and takes "<...>"']],
    ['[more...]', '[more...] <last>', ['serve: needs another argument']],
    ['list [', 'show [', ['serve list: is gone']],
    ['ADMIN_', '', ['serve GWANJE_ADMIN_PASSWORD: is gone']],
  ])('with %j changed to %j', (from, to, expected) => {
    expect(helpBreaks(parseHelp(old), parseHelp(old.replace(from, to)), 'serve')).toEqual(expected);
  });

  test('is read across wrapped lines', () => {
    expect(parseHelp(old).flags).toMatchObject({
      '--port': { takes: '<>', default: '4002', env: 'GWANJE_PORT' },
      '--log': { choices: ['warn', 'info'], default: '"info"' },
    });
  });
});

describe('stored values', () => {
  const item = { id: 1, until: null, text: { en: 'Blocked', ko: '사용중지' } };
  const reworded = { ...item, text: { en: 'Closed', ko: '사용중지' } };

  test.each([
    [[{ ...item, added: true }], []],
    [[reworded], []],
    [[{ ...item, text: { en: 'Blocked', ko: '' } }], ['$.0.text: lacks "en" or "ko"']],
    [[{ ...item, id: '1' }], ['$.0.id: was 1, and is "1"']],
    [[{ ...item, until: undefined }], ['$.0.until: was null, and is absent']],
    [[], ['$: had 1 items, and has 0']],
    [[item, item], ['$: had 1 items, and has 2']],
  ])('%j gives %j', (now, expected) => expect(differences([item], now, '$', false)).toEqual(expected));

  test('can be held to their wording', () => {
    expect(differences(item, reworded, '$', true)).toEqual(['$.text.en: was "Blocked", and is "Closed"']);
  });
});

test('a field of a message may be added or filled, but not removed or given another type', () => {
  const old = fieldsOf({ items: [{ a: 1 }, { b: 'x' }], c: null, d: null }, '');
  const now = fieldsOf({ items: [{ a: '1', e: 2 }], c: 5 }, '');
  expect(missingFields(old, now)).toEqual(['.d', '.items[].a: number', '.items[].b: string']);
});

test('a metric keeps its name, type and labels', () => {
  const old = metricsOf('# HELP up Whether\n# TYPE up gauge\nup{link="a,b=\\"c\\"",line="main"} 1\ndown 0\n');
  const now = metricsOf('# TYPE up counter\nup{link="z",node="n"} 5\n');
  expect(missingFields(old, now)).toEqual(['down', 'up gauge', 'up{line}']);
});
