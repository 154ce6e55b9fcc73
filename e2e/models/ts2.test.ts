import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { refKey } from '@gwanje/territory';
import { describe, expect, test } from 'vitest';
import type { Api } from '../../testing/api';
import { gwanje, ROOT, startDemo } from '../../testing/gwanje';
import { scratchFolder } from '../../testing/scratch';
import {
  expectSameConflicts,
  expectSamePositions,
  type ImportedRoute,
  readImported,
} from '../../testing/ts2-audit';
import { terminus } from '../../testing/ts2-layout';
import { cityTerminus } from '../../testing/ts2-terminus';
import { untidy } from '../../testing/ts2-untidy';

const MODELS = process.env.GWANJE_TS2_MODELS ?? join(ROOT, '../shared/data/ts2');

const REAL_MODELS = [
  { name: 'Waterloo & City', path: join(MODELS, 'drain.json'), routes: 22, services: 16 },
  {
    name: 'Gretz-Armainvilliers',
    path: join(MODELS, 'gretz-armainvilliers.json'),
    routes: 121,
    services: 73,
  },
];

// These models are not ours to distribute, so a clone may not have them.
const available = REAL_MODELS.filter(({ name, path }) => {
  if (!existsSync(path)) test(name, ({ skip }) => skip(`${path} is not there; set GWANJE_TS2_MODELS`));
  return existsSync(path);
});

function syntheticModel(): string {
  const path = join(scratchFolder(), 'terminus.json');
  writeFileSync(path, JSON.stringify(terminus(4, 4)));
  return path;
}

test.each([
  ...available.map(({ name, routes, path }) => [name, routes, path] as const),
  ['a made-up terminus', 36, syntheticModel()],
])(
  '%s imports with its %i routes, and each can be set and cancelled',
  { timeout: 180_000 },
  async (_, count, path) => {
    const file = join(scratchFolder(), 'territory.yaml');
    const { code, stderr } = await gwanje(['import', 'ts2', path, '--out', file]);
    expect(code, stderr).toBe(0);
    expect(stderr).toContain(`${count} of ${count} routes`);
    const model = JSON.parse(readFileSync(path, 'utf8'));
    const imported = readImported(readFileSync(file, 'utf8'));
    expect(imported.routes.map(({ id }) => id).sort()).toEqual(Object.keys(model.routes).sort());
    expect(imported.territory.timetable!.trains).toHaveLength(Object.keys(model.services).length);
    expectSamePositions(model, imported.routes);
    expectSameConflicts(model, imported);

    const demo = await startDemo(file, '--no-trains', '--speed', '100');
    await demo.api.live();
    for (const round of groupIndependentRoutes(imported.routes))
      await Promise.all(round.map((route) => setAndCancel(demo.api, route)));
    await demo.stop();
  },
);

/** Groups routes that do not conflict, so that each group can be set at the same time. */
function groupIndependentRoutes(routes: ImportedRoute[]): ImportedRoute[][] {
  const rounds: { routes: ImportedRoute[]; held: Set<string> }[] = [];
  for (const each of routes) {
    const { station, route } = each;
    const own = [route.signal!, ...route.switches.map(({ id }) => id)].map((id) => ({
      station: station.code,
      id,
    }));
    const fouled = station.elements.flatMap((element) =>
      'fouls' in element && route.tracks.some(({ id }) => id === element.id) ? element.fouls : [],
    );
    const needs = [...own, ...route.tracks, ...fouled].map(refKey);
    let round = rounds.find(({ held }) => !needs.some((key) => held.has(key)));
    if (!round) rounds.push((round = { routes: [], held: new Set() }));
    round.routes.push(each);
    for (const key of needs) round.held.add(key);
  }
  return rounds.map((round) => round.routes);
}

async function setAndCancel(api: Api, { station, route }: ImportedRoute): Promise<void> {
  const what = `${station.code} ${route.name}`;
  const states = async () =>
    new Map<number, any>(
      (await api.get(`/stations/${station.code}`)).elements.map(({ id, state }: any) => [id, state]),
    );

  expect(await api.command(station.code, route.name, 'route.set'), what).toMatchObject({
    status: 'confirmed',
  });
  await expect
    .poll(async () => (await states()).get(route.signal!).proceed, { message: `${what} clears` })
    .toBe(true);
  const shown = await states();
  expect(
    route.switches.map(({ id }) => ({ id, position: shown.get(id).position })),
    what,
  ).toEqual(route.switches);
  expect(await api.command(station.code, route.name, 'route.cancel'), what).toMatchObject({
    status: 'confirmed',
  });
}

async function rehearsed(model: object, ...flags: string[]): Promise<any[]> {
  const [json, yaml] = ['model.json', 'territory.yaml'].map((name) => join(scratchFolder(), name));
  writeFileSync(json, JSON.stringify(model));
  expect((await gwanje(['import', 'ts2', json, '--out', yaml])).code).toBe(0);
  const { stdout } = await gwanje(['rehearse', yaml, '--json', ...flags]);
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

describe.each([
  ...available.map(
    ({ name, services, path }) => [name, services, () => JSON.parse(readFileSync(path, 'utf8'))] as const,
  ),
  ['a made-up terminus', 90, () => cityTerminus(45)],
])('%s: AUTO completes all %i services', { timeout: 180_000 }, (_, trains, model) => {
  const done = { trains, completed: trains, stuck: [] };

  test('with every stop made, and no help', async () => {
    expect(await rehearsed(model())).toMatchObject([
      {
        ...done,
        missedStops: 0,
        interventions: { numbers: 0, routes: 0 },
        describer: { wrongAndFlagged: 0, silentlyWrong: [] },
      },
    ]);
  });

  test('on days with delays', async () => {
    const delays = join(ROOT, 'examples/disturbances/delays.yaml');
    expect(await rehearsed(model(), '--disturbances', delays, '--days', '5')).toMatchObject(
      Array(5).fill(done),
    );
  });
});

test.each([1, 2, 3])(
  'a terminus with a slip in every second service completes, seed %i',
  { timeout: 180_000 },
  async (seed) => {
    expect(await rehearsed(untidy(cityTerminus(45, seed), 0.5, seed))).toMatchObject([
      { completed: 90, stuck: [] },
    ]);
  },
);
