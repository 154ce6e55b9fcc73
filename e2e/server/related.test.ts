import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, test } from 'vitest';
import { parse } from 'yaml';
import { gwanje, type Gwanje, ROOT, startDemo, territoryFile } from '../../testing/gwanje';
import { ConsolePage } from '../console/page';

const WAIT = { timeout: 80_000 };
const FOLDER = join(ROOT, 'examples/related');
const examples = readdirSync(FOLDER).map((name) => parse(readFileSync(join(FOLDER, name), 'utf8')));
const isMetro = ({ links }: any) => links[0].profile === 'ifc';
const isListening = ({ links }: any) => links[0].profile === 'ktcs-1';

let demo: Gwanje;
let file: string;

// Every example in one demo. Trains run only where nothing can be commanded, so that none is in a command's way.
beforeAll(async () => {
  file = territoryFile({
    format: 1,
    name: 'Related',
    stations: examples.flatMap(({ stations }) => stations),
    links: examples.flatMap(({ links }) => links),
    simulation: {
      ...examples.find(isMetro).simulation,
      services: examples
        .filter((each) => isMetro(each) || isListening(each))
        .flatMap(({ simulation }) => simulation.services),
    },
  });
  demo = await startDemo(file, '--speed', '15');
  await demo.api.live();
});

test.concurrent.for(['DRF', 'IXL', 'ATY', 'BTY'])(
  '%s takes the ordinary commands, and its field confirms them',
  async (code, { expect }) => {
    const { api } = demo;
    expect(await api.command(code, '1A-1T', 'route.set')).toMatchObject({ status: 'confirmed' });
    await expect
      .poll(() => api.element(code, '21'), WAIT)
      .toMatchObject({ state: { position: 'reverse', locked: true } });
    await expect.poll(() => api.element(code, '1A'), WAIT).toMatchObject({ state: { proceed: true } });
    expect(await api.element(code, '1T')).toMatchObject({ state: { occupied: false, routeLocked: true } });
  },
);

test.concurrent(
  'what a link cannot carry is refused, and what its chart lacks is unknown',
  async ({ expect }) => {
    const refusal = async (station: string, action: string, element?: string) =>
      (await demo.api.post('/commands', { station, element, action })).body.detail;
    expect(await refusal('IXL', 'route.reclear', '3A-ET')).toBe(
      'The chart of link IXL has no control "Clear signal again" for 3A-ET',
    );
    expect(await refusal('ATC', 'mode.toLocal')).toContain('cannot be sent on ktcs-1 links');
    expect(await demo.api.element('ATC', 'MODE')).toMatchObject({ raw: null, state: null });
  },
);

test.concurrent('a train is followed over a Type I link, which is never sent a byte', async ({ expect }) => {
  const occupied = async () =>
    (await demo.api.history({ station: 'ATC', element: '1867', type: 'indication' })).map(({ raw }) => raw);
  await expect.poll(occupied, WAIT).toContain(0x02);
  expect((await demo.api.get('/links', { name: 'ATC' })).items[0].lines[0].reading.framesSent).toBe(0);
});

test.concurrent('TODS follows an ATS train to the next station and back', async ({ expect }) => {
  const { api } = demo;
  const cutOff = async () =>
    (await api.history({ type: 'tods' })).filter(({ tods }) => tods.cutOff).map(({ tods }) => tods.track);
  await expect.poll(cutOff, WAIT).toEqual(expect.arrayContaining(['103T', '201T', '203T', '22T', '106T']));
  expect(await api.history({ type: 'telegram' })).toContainEqual(
    expect.objectContaining({ element: '103T', number: expect.stringMatching(/^S20/), trainKind: 'ats' }),
  );
});

test('the analyser names the frames of a related protocol, and decode reads its log', async ({ expect }) => {
  const screen = await ConsolePage.open(demo, '/links?link=IXL');
  await screen.page.getByRole('grid', { name: 'Frames' }).getByText('Link test').first().waitFor();
  const [download] = await Promise.all([
    screen.page.waitForEvent('download'),
    screen.button('Download').click(),
  ]);
  const { code, stdout } = await gwanje([
    'decode',
    await download.path(),
    '--territory',
    file,
    '--link',
    'IXL',
  ]);
  expect([code, stdout]).toEqual([0, expect.stringContaining('Link test')]);
});
