import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { compileTerritory, readTerritory, reverseStep, Topology } from './index';
import { LOOP } from './testing/passing-loop';

const read = (text: string) => {
  const { territory, problems } = readTerritory(text);
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  const topology = new Topology(territory!.stations);
  const named = (code: string, name: string): any =>
    topology.station(code)!.elements.find((e) => e.name === name);
  const nameOf = (ref: any) => `${ref.station}/${topology.element(ref)!.name}`;
  return { territory: territory!, topology, named, nameOf, problems };
};

const station = (elements: string, more = '') =>
  `format: 1\nname: T\nstations:\n  - code: A\n    name: a\n${more}    elements:\n` +
  ['{ kind: mode, name: MODE }', ...elements.trim().split('\n')]
    .map((line) => `      - ${line.trim()}\n`)
    .join('');

const errorsOf = (text: string) =>
  readTerritory(text)
    .problems.filter(({ severity }) => severity === 'error')
    .map(({ line, message }) => `${line}: ${message}`);

describe('element IDs', () => {
  const ids = (text: string) =>
    read(text).territory.stations[0].elements.map(({ id, name }) => `${id} ${name}`);

  test('follow section 3.8 by kind, then the order of the file', () => {
    const text = station(
      `{ kind: track, name: 2T }
       { kind: shuntRoute, name: S }
       { kind: track, name: 1T }
       { kind: route, name: R }
       { kind: switch, name: P }`,
      '    firstElementId: 10\n',
    );
    expect(ids(text)).toEqual(['10 MODE', '11 P', '12 R', '13 S', '14 2T', '15 1T']);
  });

  test('count on from a stated ID, and warn where that one is taken', () => {
    const text = station(`{ kind: switch, name: P, id: 0x12C }
      { kind: track, name: 1T }
      { kind: track, name: 2T }
      { kind: track, name: 3T, id: 302 }`);
    expect(ids(text)).toEqual(['0 MODE', '300 P', '301 1T', '302 3T', '303 2T']);
    expect(read(text).problems.map(({ message }) => message)).toContainEqual(
      expect.stringMatching(/"2T" gets ID 303/),
    );
  });

  test('names that look like numbers stay as typed', () => {
    const { named } = read(
      station(`{ kind: switch, name: 021 }
        { kind: track, name: 1.10 }
        { kind: route, name: 1e3, tracks: [1.10], switches: { 021: reverse } }`),
    );
    expect(named('A', '1e3')).toMatchObject({
      tracks: [{ id: named('A', '1.10').id }],
      switches: [{ id: named('A', '021').id, position: 'reverse' }],
    });
  });
});

describe('the drawing', () => {
  const { named, nameOf, topology, territory } = read(LOOP);

  test('gives a route its tracks, switches and next signal', () => {
    const [straight, loop, onward] = ['1A-1T', '1A-2T', '3B-E'].map((name) => named('AAA', name));
    expect(straight.switches).toEqual([{ id: named('AAA', '21').id, position: 'normal' }]);
    expect(loop.switches).toEqual([{ id: named('AAA', '21').id, position: 'reverse' }]);
    expect(loop.tracks.map(nameOf)).toEqual(['AAA/21T', 'AAA/2T']);
    expect(nameOf(loop.nextSignal)).toBe('AAA/3B');
    expect(onward.tracks.map(nameOf)).toEqual(['AAA/51T', 'AAA/ET', 'BBB/WT']);
    expect(onward.switches).toEqual([{ id: named('AAA', '51').id, position: 'reverse' }]);
    expect(nameOf(onward.nextSignal)).toBe('BBB/1A');
  });

  test('gives a signal its approach and a switch its track', () => {
    expect(named('AAA', '1A').approach.map(nameOf)).toEqual(['AAA/WT']);
    expect(named('AAA', '21').tracks).toEqual([named('AAA', '21T').id]);
  });

  test('can be walked back over a join and through a facing turnout', () => {
    let step = reverseStep(named('BBB', '1A').post.behind);
    while (topology.nextSteps(step).length === 1) step = topology.nextSteps(step)[0].step;
    expect(topology.endNode(step)).toMatchObject({ x: 22, y: 0 });
    expect(topology.nextSteps(step).map(({ needs }) => needs!.position)).toEqual(['normal', 'reverse']);
  });

  test('a relation stated at one end holds at both', () => {
    expect(nameOf(named('BBB', 'W').opposite)).toBe('AAA/E');
    expect(named('BBB', 'W').tracks.map(nameOf)).toEqual(['AAA/ET', 'BBB/WT']);
    expect(named('AAA', 'E').working).toBe('interlocked');
    expect(territory.stations[1].drawing!.origin).toEqual({ x: 28, y: 0 });
  });

  test('a flat crossing leads straight over, whether or not its lines share the middle point', () => {
    for (const cross of ['0,0 4,4; 0,4 4,0', '0,0 2,2 4,4; 0,4 2,2 4,0']) {
      const { named } = read(
        station(`{ kind: track, name: X, path: "${cross}" }
          { kind: track, name: DOWN, path: "4,4 8,4" }
          { kind: mainSignal, name: S, at: "0,0", facing: right }
          { kind: route, name: R, signal: S, to: DOWN }`),
      );
      expect(named('A', 'R').tracks).toHaveLength(2);
    }
  });

  test('a join may name its ends, where the nearest are not the right ones', () => {
    const text =
      station(`{ kind: track, name: 1T, path: "0,0 9,0", joins: [{ track: 2T, from: "9,0", to: "0,4" }] }
      { kind: track, name: 2T, path: "0,4 9,4", joins: [1T] }
      { kind: mainSignal, name: S, at: "0,0", facing: right }
      { kind: route, name: R, signal: S, to: 2T }`);
    const { named, topology } = read(text);
    expect(topology.endNode(named('A', 'R').steps.at(-1))).toMatchObject({ x: 9, y: 4 });
    expect(errorsOf(text.replace('to: "0,4"', 'to: "1,4"'))).toContain(
      '8: track "1T" cannot join "2T": the other has no loose end at 1,4',
    );
  });

  test('JSON, a byte-order mark and Windows line ends read the same', () => {
    expect(read(JSON.stringify(parse(LOOP), null, '\t')).territory).toEqual(territory);
    expect(read(`\uFEFF${LOOP.replaceAll('\n', '\r\n')}`).territory).toEqual(territory);
  });
});

describe('errors', () => {
  test('all are reported in one run, each once and at its own line', () => {
    const text = station(`{ kind: trak, name: 1T }
      { kind: track, name: 2T, lenght: 4 }
      { kind: track }
      { kind: track, name: 2T }
      { kind: route, name: R, tracks: [1T, 9T], switches: { P: normal } }
      { kind: switch, name: Q, id: 70000 }`);
    expect(errorsOf(text)).toEqual([
      '8: "kind" cannot be "trak"; did you mean "track"?',
      expect.stringMatching(/^9: "lenght" is not a key that can stand here; those are kind, name, .*lengthM/),
      '10: "name" is missing',
      '11: station A has a second track "2T"; names are unique within a kind',
      '12: station A has no track "9T"',
      '12: station A has no switch "P"',
      '13: "id" must be at most 65535, not 70000',
    ]);
  });

  test.each([
    ['      - { kind: mode, name: MODE }\n', '', /^5: station AAA has no mode element/],
    ['format: 1', 'format: 2', /^2: "format" must be 1/],
    ['name: Loop', 'name: Loop\ntimeZone: Seoul', /^4: "Seoul" is no time zone/],
    ['name: 21, at: "6,0"', 'name: 21, at: "7,0"', /^15: switch "21" is at 7,0, where 2 lines meet/],
    [
      'at: "19,-2", facing: right',
      'at: "19,-3", facing: right',
      /^19: signal "3B" is at 19,-3, which is on no track/,
    ],
    ['at: "19,-2", facing: right', 'at: "19,-2", facing: up', /^19: signal "3B" faces up/],
    ['to: 2T }', 'to: 2T, switches: { 21: normal } }', /^21: route "1A-2T" has no way in the drawing/],
    ['to: 2T }', 'tracks: [21T, 51T] }', /^21: route "1A-2T" has no way in the drawing .* over 21T, 51T/],
    ['to: BBB/WT', 'to: CCC/WT', /^22: "CCC\/WT" names station CCC, but there is none/],
    ['"0,0 4,0" }', '"0,0" }', /^9: "path" must be written like/],
    ['code: BBB, stationNo: 2', 'code: BBB', /^34: station BBB needs a stationNo/],
    ['code: AAA }', 'code: AAA, stationNo: 1 }', /^33: only concentrator links have a stationNo/],
    ['code: AAA }', 'code: BBB }', /^34: station BBB is already on link "AAA"/],
    ['tcp://127.0.0.1:7001', 'udp://127.0.0.1:7001', /^33: address .* must be written as/],
    ['tcp://127.0.0.1:7001', 'tcp://127.0.0.1', /^33: address .* needs a host and a port/],
    ['tcp://127.0.0.1:7001', 'serial:///dev/ttyS1', /^34: address .* is already used by link "AAA"/],
    ['    name: 가', '\tname: 가', /^6: not valid YAML/],
  ])('%s as %s', (from, to, expected) => {
    const errors = errorsOf(LOOP.replace(from, to));
    expect(errors).toContainEqual(expect.stringMatching(expected));
  });

  test.each([
    ['format: 1\n', '', '2: "format" is missing'],
    ['name: Loop', 'name: Loop\nname: Again', '4: the key name stands here a second time'],
    ['kind: mode', 'kind: Mode', '8: "kind" cannot be "Mode"; did you mean "mode"?'],
    ['kind: mode', 'kind:mode', '8: "kind:mode" needs a space after its colon'],
    ['kind: switch', 'kind: 선로 전환기', '15: "kind" cannot be "선로 전환기"; did you mean "switch"?'],
    ['name: 21T', 'nmae: 21T', '10: "nmae" is not a key that can stand here; did you mean "name"?'],
    ['at: "6,0"', 'at: 6,0', '15: points need quotes around them, as in "6,0"'],
    ['"9,0 19,0"', '"9,0 - 19,0"', '11: "path" must be written like "4,0 10,0; 6,0 8,-2", in quotes'],
    ['facing: right', 'facing: east', '17: "facing" must be one of left, right, up, down, not "east"'],
    ['signal: 1A', 'signal: 1a', '20: station AAA has no signal "1a"; did you mean "1A"?'],
    ['to: 1T', 'to: 1T, switches: { 21: }', '20: switch "21" must be one of normal, reverse, not null'],
    ['profile: ldts-eis, ', '', '33: "profile" is missing'],
    ['stationNo: 2', 'stationNo: 6', '34: "stationNo" must be at most 5, not 6'],
  ])('%j as %j is one fault, which hides no other', (from, to, expected) => {
    const errors = errorsOf(LOOP.replace(from, to).replace('opposite: BBB/W', 'opposite: BBB/X'));
    expect(errors.filter((error) => !error.endsWith('station BBB has no block direction "X"'))).toEqual([
      expected,
    ]);
    expect(errors).toHaveLength(2);
  });

  test('numbers in quotes and no-break spaces are not errors', () => {
    const typed = LOOP.replace('format: 1', 'format:\u00a0"1"').replace('lengthM: 400', 'lengthM: "400"');
    expect(read(typed).territory).toEqual(read(LOOP).territory);
  });

  test('a station without a link is only a warning', () => {
    expect(read(station('{ kind: track, name: 1T }')).problems).toMatchObject([
      { severity: 'warning', line: 4 },
    ]);
  });

  test.each(['', '[]', 'null', 'just words', 'a: *nowhere'])('%j is refused with a message', (text) => {
    expect(errorsOf(text).length).toBeGreaterThan(0);
  });

  test('no value anywhere in a file can make the reader throw, or fail without a reason', () => {
    const paths = (value: any, path: string[] = []): string[][] =>
      typeof value === 'object'
        ? Object.keys(value).flatMap((key) => [[...path, key], ...paths(value[key], [...path, key])])
        : [];
    const clean = parse(LOOP);
    const damage = fc.tuple(
      fc.constantFrom(...paths(clean)),
      fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom('1T', '4,0', '0,0 6,0')),
    );
    fc.assert(
      fc.property(fc.array(damage, { minLength: 1, maxLength: 4 }), (damages) => {
        const file = structuredClone(clean);
        for (const [path, value] of damages) {
          const parent = path.slice(0, -1).reduce((at, key) => at?.[key], file);
          if (parent && typeof parent === 'object') parent[path.at(-1)!] = value;
        }
        const { territory, problems } = compileTerritory(file);
        expect(territory === undefined).toBe(problems.some(({ severity }) => severity === 'error'));
      }),
      { seed: 4002, numRuns: 200 },
    );
  });
});

describe('a large file, which the fast parser reads,', () => {
  const large = (text: string) => `${text}\n# ${'-'.repeat(1_000_000)}\n`;
  const odd = station(`{ kind: switch, name: 021, id: 0x12C }
    { kind: track, name: 1.10, lengthM: 80.0, boundary: true, platform: }
    { kind: track, name: True }
    { kind: route, name: 1e3, tracks: [1.10], switches: { 021: reverse } }`);

  test.each([LOOP, odd])('gives the same territory', (text) => {
    const { territory, problems } = read(large(text));
    expect(territory).toEqual(read(text).territory);
    expect(problems.map(({ line }) => line)).toEqual(read(text).problems.map(() => undefined));
  });

  test.each(['{ kind: trak, name: 1T }', '{ kind: track, name: 1T, name: 2T }', '{ kind: track'])(
    'gives the same errors at the same lines: %s',
    (entry) =>
      expect(errorsOf(large(station(entry)))[0]).toMatch(
        errorsOf(station(entry))[0]!.replace(/^\d+(?=: not valid)/, ''),
      ),
  );
});
