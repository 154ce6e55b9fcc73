import { Topology } from '@gwanje/territory';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { expectSameConflicts, expectSamePositions, readImported } from '../../../../testing/ts2-audit';
import { Ts2ModelBuilder, terminus } from '../../../../testing/ts2-layout';
import { importTs2, InputError } from '../index';

const bytesOf = (model: unknown) => Buffer.from(JSON.stringify(model));

function imported(model: unknown) {
  const result = importTs2(bytesOf(model));
  const { territory, routes } = readImported(result.text);
  const all = (kind: string): any[] =>
    territory.stations.flatMap(({ elements }) => elements.filter((each) => each.kind === kind));
  return { ...result, territory, routes, all, messages: result.notes.join('\n') };
}

/** A home signal, then facing points to two platforms with buffer stops. */
function fork() {
  const layout = new Ts2ModelBuilder();
  layout.end(0, 0);
  const home = layout.signal(100, 0, 'right', { name: 'H' });
  const points = layout.points(150, 0, 5, 5, { name: '21' });
  layout.line(155, 5, 190, 40);
  const [straight, branch] = [0, 40].map((y) => {
    layout.line(190, y, 400, y, { placeCode: 'END', trackCode: y ? '2' : '1' });
    layout.end(410, y);
    return layout.signal(400, y, 'right', { signalType: 'BUFFER' });
  });
  layout.fillRows();
  return { layout, home, points, straight, branch };
}

describe('a terminus with scissors, slips and invisible links', () => {
  const model = terminus(12, 30);
  const result = imported(model);
  const { territory, routes, all } = result;

  test("keeps every route, with the model's switch positions", () => {
    expect(routes.map(({ id }) => id).sort()).toEqual(Object.keys(model.routes).sort());
    expect(routes.length).toBeGreaterThan(250);
    expectSamePositions(model, routes);
  });

  test('loses no parallel move, and no conflict', () => expectSameConflicts(model, result));

  test('has a station for each place, with its platforms, buffer stops and link', () => {
    expect(territory.stations.map(({ code, name }) => `${code}: ${name}`).sort()).toEqual([
      'FAR_JN: FAR JUNCTION',
      'TERM: GRAND TERMINUS',
    ]);
    const { drawing, elements } = territory.stations.find(({ code }) => code === 'TERM')!;
    const served = drawing!.platforms.map(
      ({ name, tracks }) => `${name} ${elements.find(({ id }) => id === tracks[0])!.name}`,
    );
    expect(served).toEqual(Array.from({ length: 12 }, (_, row) => `${row + 1} ${row + 1}T`));
    expect(drawing!.nodes.filter(({ buffer }) => buffer)).toHaveLength(12);
    expect(territory.links.map(({ main }) => main)).toEqual(['tcp://127.0.0.1:7001', 'tcp://127.0.0.1:7002']);
  });

  test('makes one switch of paired points, and tells repeated names apart', () => {
    expect(all('switch')).toHaveLength(6 * 4 + 11 * 2);
    expect(all('switch').find(({ name }) => name === '201').tracks).toHaveLength(2);
    expect(all('mainSignal').map(({ name }) => name)).toEqual(expect.arrayContaining(['L0', 'L0_2', 'L0_3']));
    expect(all('blockSignal')).toHaveLength(12);
  });

  test('ends each route at its signal or buffer stop, also beyond a link', () => {
    const topology = new Topology(territory.stations);
    for (const { id, route } of routes) {
      const { signalType } = model.trackItems[model.routes[id].endSignal];
      expect(
        signalType === 'BUFFER' ? topology.endNode(route.steps!.at(-1)!).buffer : route.nextSignal,
      ).toBeTruthy();
    }
  });
});

describe('an invalid route', () => {
  const { layout, home, points, straight, branch } = fork();
  const route = (begin: any, end: any, directions: object) =>
    imported(layout.model({ routes: { 7: { beginSignal: begin.tiId, endSignal: end.tiId, directions } } }));

  test.each([
    [{ tiId: '999' }, branch, {}, 'it begins at item 999, which is no signal'],
    [home, points, {}, `it ends at item ${points.tiId}, which is no signal`],
    [home, branch, { [points.tiId]: 0 }, 'its switch positions do not lead from signal "H"'],
    [home, home, {}, 'no track leads from signal "H"'],
  ])('is left out with its cause (%#)', (begin, end, directions, cause) => {
    const { routes, messages } = route(begin, end, directions);
    expect(routes).toEqual([]);
    expect(messages).toContain(`route 7 is left out: ${cause}`);
  });

  test('takes unstated points as normal, as TS2 does, or else from the only way', () => {
    expect(route(home, straight, {}).routes[0].route.switches).toMatchObject([{ position: 'normal' }]);
    const { routes, messages } = route(home, branch, {});
    expect(routes[0].route.switches).toMatchObject([{ position: 'reverse' }]);
    expect(messages).toContain('route 7 lacks switch positions');
  });
});

test('paired points stay apart where a route needs them to lie differently', () => {
  const model = terminus(2);
  const [first, , second] = Object.values<any>(model.trackItems).filter(
    ({ __type__, y }) => __type__ === 'PointsItem' && y === 0,
  );
  first.pairedTiId = second.tiId;
  const { routes, messages } = imported(model);
  expect(messages).toMatch(/paired points .* are separate switches, as route \d+ needs/);
  expectSamePositions(model, routes);
});

test('track drawn on top of other track stays unconnected', () => {
  const [model, copy] = [fork().layout.model(), fork().layout.model()];
  const moved = JSON.stringify(copy).replace(/"(\d+)"/g, '"10$1"');
  const both = {
    ...model,
    trackItems: { ...model.trackItems, ...JSON.parse(moved).trackItems },
    routes: { ...model.routes, ...JSON.parse(moved).routes },
  };
  const result = imported(both);
  expect(result.routes).toHaveLength(4);
  expectSameConflicts(both, result);
});

describe('the file', () => {
  const model = fork().layout.model();
  const { text } = importTs2(bytesOf(model));

  test('may be in the layout of release 0.6, with numbers for IDs and flags', () => {
    const old = JSON.stringify(model)
      .replace(/(Id|Signal|"id)":"(\d+)"/g, '$1":$2')
      .replaceAll('"id"', '"routeNum"')
      .replaceAll('false', '0');
    expect(importTs2(Buffer.from(old)).text).toBe(text);
  });

  test("may hold Python's NaN, which is reported like any number that cannot be used", () => {
    const { notes } = importTs2(
      Buffer.from(JSON.stringify(model).replace(/"realLength":[\d.]+/, '"realLength": NaN')),
    );
    expect(notes).toContain('entry 4 of "trackItems" has "NaN" for "realLength", which is taken as 0');
  });

  test('may be UTF-16, or an archive packed with deflate or bzip2', () => {
    expect(importTs2(Buffer.from(`\uFEFF${JSON.stringify(model)}`, 'utf16le')).text).toBe(text);
    expect(importTs2(zipSync({ 'simulation.json': bytesOf(model) })).text).toBe(text);
    const byPython =
      'UEsDBC4AAAAMAAAAIQD7qIv6dQAAAHIAAAAPAAAAc2ltdWxhdGlvbi5qc29uQlpoOTFBWSZTWVDANWsAADYfgFAEYDAAJEAAry/caiAAVDVPU9TTEADyJ6m1BiSANNNGgD1FggQiaPGbvQe5LEXFEbfSzNQmoJECPLCUGZ0UQ9a03CIxj4FMWcuJHBtHGsZF0QEewpHeF/F3JFOFCQUMA1awUEsBAi4DLgAAAAwAAAAhAPuoi/p1AAAAcgAAAA8AAAAAAAAAAAAAAIABAAAAAHNpbXVsYXRpb24uanNvblBLBQYAAAAAAQABAD0AAACiAAAAAAA=';
    expect(importTs2(Buffer.from(byPython, 'base64')).text).toContain('name: Packed');
  });

  test.each([
    ['', 'the file is empty'],
    ['{\n"a": 1,,}', 'not valid JSON at line 2'],
    ['[]', 'no "trackItems"'],
    ['{"trackItems": {}}', 'no track'],
    ['SQLite format 3\0', 'early releases of TS2'],
    [zipSync({ 'a.txt': bytesOf(1) }), 'no simulation.json'],
    [zipSync({ 'simulation.json': bytesOf(model) }).subarray(0, 200), 'damaged or cut short'],
  ])('is refused with its cause (%#)', (content, cause) => {
    expect(() => importTs2(Buffer.from(content))).toThrow(InputError);
    expect(() => importTs2(Buffer.from(content))).toThrow(cause);
  });
});

test('however a model is damaged, the file passes its check and each route is in it or reported', () => {
  const whole = JSON.stringify(terminus(3, 2));
  const keys =
    'x y xf yf xr yr xn name previousTiId nextTiId reverseTiId pairedTiId conflictTiId placeCode trackCode realLength reverse signalType __type__';
  const value = fc.oneof(
    fc.integer({ min: -2, max: 90 }).map(String),
    fc.integer({ min: -1, max: 60 }).map((step) => step * 5),
    fc.constantFrom(
      null,
      '',
      true,
      'BUFFER',
      'TERM',
      'a/b "c"\n',
      'InvisibleLinkItem',
      'SignalItem',
      'PointsItem',
      1e9,
    ),
  );
  const change = fc.tuple(fc.nat(), fc.constantFrom(...keys.split(' ')), value);
  fc.assert(
    fc.property(fc.array(change, { minLength: 1, maxLength: 25, size: 'max' }), (changes) => {
      const model = JSON.parse(whole);
      const items = Object.values<any>(model.trackItems);
      for (const [index, key, to] of changes) items[index % items.length][key] = to;
      const { routes, messages } = imported(model);
      const reported = [...messages.matchAll(/^route (\d+) is left out/gm)].map(([, id]) => id);
      expect([...routes.map(({ id }) => id), ...reported].sort()).toEqual(Object.keys(model.routes).sort());
    }),
    { seed: 1, numRuns: 25 },
  );
});

test.each([
  [false, ['END'], { station: 'END', place: 'SDG' }],
  [true, ['SDG', 'END'], { station: 'SDG', place: undefined }],
])(
  "a place beyond a station's switches is a station only if it has a platform (%s)",
  (platform, codes, call) => {
    const layout = new Ts2ModelBuilder();
    for (const [placeCode, x] of [
      ['SDG', 0],
      ['END', 200],
    ] as const) {
      layout.line(x + (x && 40), 0, x + 100, 0, { placeCode, trackCode: '1' });
      if (platform || placeCode === 'END')
        layout.add('PlatformItem', { x, y: 5, xf: x + 100, yf: 15, placeCode, trackCode: '1' });
    }
    layout.signal(-10, 0, 'left', { signalType: 'BUFFER' });
    layout.signal(100, 0, 'right');
    layout.line(110, 0, 180, 0);
    layout.points(185, 0, -5, 5);
    layout.signal(190, 0, 'left');
    layout.line(200, 0, 240, 0, { realLength: 200 });
    layout.signal(300, 0, 'right', { signalType: 'BUFFER' });
    const services = { A: { lines: [{ placeCode: 'SDG', trackCode: '1', mustStop: true }] } };
    const { territory } = imported(layout.model({ services }));
    expect(territory.stations.map(({ code }) => code)).toEqual(codes);
    expect(territory.timetable!.trains[0].calls).toMatchObject([call]);
  },
);
