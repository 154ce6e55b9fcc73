import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileTerritory, elementById, isRoute, isSignal, readTerritory, type Station } from '../index';

const fileOf = (...stations: string[]) =>
  `format: 1\nname: T\nstations:\n${stations.map((text, index) => `- code: ${'ABC'[index]}\n${text.replace(/^\n/, '')}`).join('\n')}`;
const problemsOf = (...stations: string[]) =>
  readTerritory(fileOf(...stations))
    .problems.filter(({ message }) => !message.includes('has no link'))
    .map(({ line, severity, message }) => `${line} ${severity}: ${message}`);
function stationsOf(...stations: string[]) {
  expect(problemsOf(...stations)).toEqual([]);
  return readTerritory(fileOf(...stations)).territory!.stations;
}
const nameIn = (station: Station, id?: number) => elementById(station, id!)!.name;
const routesOf = (station: Station) =>
  station.elements.filter(isRoute).map(({ name, tracks, switches }) => {
    const positions = switches.map(({ id, position }) =>
      position === 'normal' ? nameIn(station, id) : `(${nameIn(station, id)})`,
    );
    return `${name}: ${[...tracks.map(({ id }) => nameIn(station, id)), ...positions.sort()].join(' ')}`;
  });

const LOOP = `
  layout:
  - { kind: main, track: 1T, platform: 1 }
  - { kind: loop, track: 2T, platform: 2 }`;

test('two lines make a passing loop with its signals and routes', () => {
  const [station] = stationsOf(LOOP);
  expect(routesOf(station!)).toEqual([
    '1A-1T: 21T 1T 21',
    '1A-2T: 21T 2T (21)',
    '2A-1T: 51T 1T 51',
    '2A-2T: 51T 2T (51)',
    '3A-B2T: 51T B2T 51',
    '3B-B2T: 51T B2T (51)',
    '4A-B1T: 21T B1T 21',
    '4B-B1T: 21T B1T (21)',
  ]);
  expect(station!.elements[0]).toMatchObject({ id: 0, kind: 'mode' });
  expect(station!.drawing!.platforms).toMatchObject([{ name: '1·2' }]);
});

test('a double line keeps left, and its crossover, siding and spur get their routes', () => {
  const [station] = stationsOf(`
  layout:
  - { kind: loop, track: 1T, right: { spur: HT, switch: 061 } }
  - { kind: main, track: 2T }
  - { kind: main, track: 3T }
  - { kind: siding, track: 4T }
  - { kind: crossover, from: 2T, to: 3T, end: right }`);
  expect(routesOf(station!)).toEqual([
    '1A-1T: 22T 1T (22)',
    '1A-2T: 22T 2T 22',
    '2A-1T: 51T 51BT 061T 1T (061) (51)',
    '2A-2T: 51T 51BT 2T (51) 061',
    '2A-3T: 51T 3T 51',
    '3A-B3T: 061T 51BT B3T (061) 51',
    '3A-HT: 061T HT 061',
    '3B-B3T: 51BT B3T 061 51',
    '4C-B2T: 21T B2T 21',
    '11L-B2T: 21T B2T (21)',
    '11R-4T: 21T 4T (21)',
    '12L-1T: 061T 1T 061',
  ]);
});

test('stations follow each other, with a block direction on a single line and lengths from their km', () => {
  const [first, second] = stationsOf(`  km: 1${LOOP}`, `  km: 5.7${LOOP}`);
  const named = (station: Station, name: string) => station.elements.find((each) => each.name === name)!;
  expect(named(first!, 'B2T')).toMatchObject({
    lengthM: 2000,
    joins: [{ station: 'B', id: named(second!, 'B1T').id }],
  });
  expect(named(second!, 'LEFT')).toMatchObject({ opposite: { station: 'A', id: named(first!, 'RIGHT').id } });
  expect(named(second!, '4A-B1T')).toMatchObject({ block: named(second!, 'LEFT').id });
});

describe("a station's own list", () => {
  const listed = (routes: string) => `${LOOP}
  elements:
  - { kind: mode, name: M }
${['switch P1 P2', 'mainSignal H1 H2 S1 S2 S3 S4', 'track 1T 2T AT BT CT', 'blockTrack W E']
  .flatMap((row) =>
    row
      .split(' ')
      .slice(1)
      .map((name) => `  - { kind: ${row.split(' ')[0]}, name: ${name} }`),
  )
  .join('\n')}${routes}`;
  // The arrivals also lock the switch beyond their road.
  const TABLE = `
  - { kind: route, name: a, signal: H1, tracks: [CT, AT, 1T], switches: { P1: normal, P2: normal } }
  - { kind: route, name: b, signal: H1, tracks: [CT, AT, 2T], switches: { P1: reverse, P2: reverse } }
  - { kind: route, name: c, signal: H2, tracks: [BT, 2T], switches: { P1: reverse, P2: reverse } }
  - { kind: route, name: d, signal: S1, tracks: [BT, E], switches: { P2: reverse } }
  - { kind: route, name: e, signal: S2, tracks: [BT, E], switches: { P2: normal } }
  - { kind: route, name: f, signal: S3, tracks: [AT, CT, W], switches: { P1: normal } }
  - { kind: route, name: g, signal: S4, tracks: [AT, CT, W], switches: { P1: reverse } }`;

  test('gives the layout its names through its routes, and gains no element', () => {
    const [station] = stationsOf(listed(TABLE));
    expect(station!.elements).toHaveLength(23);
    expect(
      station!.elements
        .filter(isSignal)
        .map(({ name, post, approach }) => `${name} ${post!.facing} ${nameIn(station!, approach[0]!.id)}`),
    ).toEqual(['H1 right W', 'H2 left E', 'S1 right 2T', 'S2 right 1T', 'S3 left 1T', 'S4 left 2T']);
    expect(station!.elements.filter(isRoute).every(({ steps }) => steps)).toBe(true);
  });

  test('is not drawn against its routes, nor with a guessed switch', () => {
    expect(problemsOf(listed(TABLE.replace('P1: normal, P2: normal', 'P1: reverse')))).toEqual([
      expect.stringMatching(/^5 error: the layout has no way for route "a"/),
    ]);
    expect(problemsOf(listed(''))[0]).toBe(
      '7 error: name the "switch" between lines "2T" and "1T" on the left; not yet placed are P1, P2',
    );
  });

  test('leaves the switches to the drawing if its routes state none', () => {
    const text = listed('\n  - { kind: route, name: a, signal: H1, tracks: [AT, 2T] }').replace(
      'platform: 2',
      'left: { switch: P1 }, right: { switch: P2, circuit: BT }',
    );
    expect(routesOf(readTerritory(fileOf(text)).territory!.stations[0]!)).toEqual(['a: AT 2T (P1)']);
  });

  test('may name its parts itself, and a route by its two ends', () => {
    const text = listed('\n  - { kind: route, name: H1→2T }')
      .replace('platform: 1', 'left: { home: H1, block: [W] }')
      .replace('platform: 2', 'left: { switch: P1, circuit: AT }, right: { switch: P2, circuit: BT }');
    expect(routesOf(readTerritory(fileOf(text)).territory!.stations[0]!)).toEqual(['H1→2T: AT 2T (P1)']);
    expect(problemsOf(text)).toEqual([
      expect.stringMatching(/warning: .*no place for H2, S1, S2, S3, S4, CT, E;/),
    ]);
  });
});

test.each([
  ['{ kind: lop, track: 3T }', '8 error: "kind" must be one of main, loop'],
  ['{ kind: loop, track: 2T }', '8 error: the layout has a second line "2T"'],
  ['{ kind: crossover, from: 1t, to: 2T }', '8 error: the layout has no line "1t"; did you mean "1T"?'],
  ['{ kind: siding, track: 3T, right: { switch: 9 } }', '8 error: "switch" has no place here'],
  [
    '{ kind: loop, track: 3T, left: { switch: 9 }, right: { switch: 9 } }',
    '8 error: the layout has switch "9" in two',
  ],
  ['{ kind: main, track: 3T, right: { ends: buffer } }', '8 warning: no route leads into line "3T"'],
])('%s is reported with its line', (entry, problem) => {
  expect(problemsOf(`${LOOP}\n  - ${entry}`)).toEqual([expect.stringContaining(problem)]);
});

describe('any layout', () => {
  const side = fc.constantFrom('left', 'right');
  const road = fc.record({
    kind: fc.constantFrom('main', 'main', 'loop', 'loop', 'bay', 'siding'),
    end: side,
    spur: fc.constantFrom(false, false, false, true),
  });
  const crossover = fc.record({
    from: fc.nat(6),
    by: fc.constantFrom(-2, -1, -1, 1, 1, 2),
    end: side,
    inner: fc.boolean(),
  });
  const layouts = fc
    .tuple(fc.array(road, { minLength: 1, maxLength: 7 }), fc.array(crossover, { maxLength: 3 }))
    .map(([roads, crossovers]) => [
      ...roads.map(({ kind, end, spur }, row) => ({
        kind,
        track: `${row}T`,
        platform: row,
        ...((kind === 'bay' || kind === 'siding') && { end }),
        ...(spur && kind !== 'main' && { [end]: { spur: `H${row}T` } }),
      })),
      ...crossovers
        .filter(({ from, by }) => from in roads && from + by in roads)
        .map(({ from, by, ...rest }) => ({
          kind: 'crossover',
          from: `${from}T`,
          to: `${from + by}T`,
          ...rest,
        })),
    ]);
  const compiled = (station: object) =>
    compileTerritory({ format: 1, name: 'T', stations: [{ code: 'A', ...station }] });
  const samples = fc
    .sample(layouts, { seed: 6, numRuns: 250 })
    .map((layout) => ({ layout, ...compiled({ layout }) }));
  const drawn = samples.flatMap(({ layout, territory }) =>
    territory ? { layout, station: territory.stations[0]! } : [],
  );

  test('is refused with an error about the layout, or drawn with no line touching another', () => {
    const errors = samples.flatMap(({ problems }) => problems.filter(({ severity }) => severity === 'error'));
    expect(errors.filter(({ path }) => path[2] !== 'layout')).toEqual([]);
    expect(drawn.length).toBeGreaterThan(120);
    for (const { layout, station } of drawn) {
      const { nodes, segments } = station.drawing!;
      const holders = new Set(nodes.map(({ x, y }) => `${x * 8},${y * 8}`));
      for (const { from, to } of segments) {
        const [a, b] = [nodes[from]!, nodes[to]!];
        const [dx, dy] = [b.x - a.x, b.y - a.y];
        expect(dy === 0 || Math.abs(dy) === Math.abs(dx)).toBe(true);
        for (let step = 1; step < Math.abs(dx) * 8; step++) {
          const key = `${a.x * 8 + step * Math.sign(dx)},${a.y * 8 + step * Math.sign(dy)}`;
          if (holders.has(key)) expect.fail(`lines touch in ${JSON.stringify(layout)}`);
          holders.add(key);
        }
      }
      expect(nodes.every((node) => node.segments.length < 3 || node.turnout)).toBe(true);
    }
  });

  test('is drawn again from its interlocking table under other names, with every route as stated', () => {
    for (const { layout, station } of drawn) {
      const alias = (id: number) => nameIn(station, id).replace(/^(?!H?\dT$).*/, `x${(id * 37) % 1009}`);
      const elements = station.elements.map((element) => ({
        kind: element.kind,
        name: alias(element.id),
        ...(isRoute(element) && {
          signal: alias(element.signal!),
          tracks: element.tracks.map(({ id }) => alias(id)),
          switches: Object.fromEntries(element.switches.map(({ id, position }) => [alias(id), position])),
        }),
      }));
      const { territory, problems } = compiled({ layout, elements });
      const errors = problems.filter(({ severity }) => severity === 'error').map(({ message }) => message);
      // A switch that no route tells apart from another has to be named in the layout.
      expect(
        errors.filter((message) => !message.startsWith('name the')),
        JSON.stringify(layout),
      ).toEqual([]);
      const data = ({ elements: all }: Station) =>
        all.filter(isRoute).map(({ tracks, switches }) => ({ tracks, switches }));
      if (territory) expect(data(territory.stations[0]!), JSON.stringify(layout)).toEqual(data(station));
    }
  });
});
