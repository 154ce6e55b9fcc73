import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createLinkDriver, type LinkOutput, type FieldReport } from '@gwanje/link';
import { toHex } from '@gwanje/protocol';
import { readTerritory } from '@gwanje/territory';
import { type Address, formatAddress, parseAddress } from '@gwanje/transport';
import { type TestContext, test } from 'vitest';
import { ptyPair } from '../../../testing/pty';
import { detectAnyFormat, explainCapture, readCapture } from '@gwanje/commissioning';
import { startSimulation } from './host';
import { EndpointRunner } from './endpoint-runner';

const WAIT = { timeout: 30_000 };

/** Connects the centre's driver to the simulator over a real line, using an example's first link. */
async function connectLink(profile: string, over: 'serial' | 'tcp', { onTestFinished }: TestContext) {
  const { territory } = readTerritory(
    readFileSync(join(import.meta.dirname, `../../../examples/related/${profile}.yaml`), 'utf8'),
  );
  const link = { ...territory!.links[0]!, standby: undefined };
  const station = territory!.stations[0]!;
  const stations = [{ code: station.code, elementIds: station.elements.map(({ id }) => id) }];
  const driver = createLinkDriver({ ...link, stations, lines: { main: {} }, phaseMs: 0, timeZone: 'UTC' });
  driver.setTap(true);
  const reports: FieldReport[] = [];
  const traced: LinkOutput['frames'] = [];
  const now = () => ({ monotonicMs: performance.now(), wallMs: Date.now() });
  const runner = new EndpointRunner(driver, now, (output) => {
    reports.push(...output.reports);
    traced.push(...output.frames);
  });
  const cable = over === 'serial' ? ptyPair() : undefined;
  const ours = parseAddress(cable?.a.address() ?? 'tcp-listen://127.0.0.1:0') as { address: Address };
  const { address } = (await runner.open('main', ours.address).started) as { address: Address };
  const main = cable?.b.address() ?? formatAddress(address);
  const simulation = await startSimulation(
    { ...territory!, links: [{ ...link, main }] },
    { trains: false, freePorts: false },
  );
  onTestFinished(async () => {
    await Promise.all([runner.close(), simulation.close()]);
    cable?.close();
  });
  return { link, station, reports, traced, simulation };
}

test.concurrent.for([
  ['ldts-eis-draft', 'serial'],
  ['ktcs-2', 'tcp'],
  ['ktcs-1', 'serial'],
  ['ifc', 'tcp'],
  ['a-type', 'serial'],
  ['b-type', 'tcp'],
] as const)(
  '%s over %s: a change arrives, and decode finds the protocol in what passed',
  async ([profile, over], context) => {
    const { expect } = context;
    const { link, station, reports, traced, simulation } = await connectLink(profile, over, context);
    await expect.poll(() => reports.some(({ type }) => type === 'live'), WAIT).toBe(true);
    const { id } = station.elements.find(({ kind }) => kind === 'blockTrack')!;
    simulation.world.station(station.code).elements.get(id)!.setCondition('shunted', true);
    const changes = () =>
      reports.flatMap((report) => (report.type === 'changes' && !report.backlog ? report.changes : []));
    await expect.poll(changes, WAIT).toContainEqual([id, 0x02]);

    const frames = traced.filter(({ ok }) => ok);
    const log = frames
      .map(
        ({ direction, hex }) => `12:00:01.250 main ${direction === 'sent' ? 'TX' : 'RX'} ${hex}  # a remark`,
      )
      .join('\n');
    for (const capture of [
      Buffer.from(log),
      Buffer.from(frames.map(({ hex }) => hex.replaceAll(' ', '')).join(''), 'hex'),
    ]) {
      const { streams } = readCapture(capture);
      const format = detectAnyFormat(streams.map(({ bytes }) => bytes));
      expect([format.profile, format.dialect.crc]).toEqual([profile, link.dialect.crc]);
      const entries = [...explainCapture(streams, format)].map(({ bytes, explanation }) => [
        toHex(bytes),
        explanation.ok,
      ]);
      expect(entries).toEqual(frames.map(({ hex }) => [hex, true]));
    }
  },
);
