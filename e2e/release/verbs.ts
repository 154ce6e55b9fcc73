import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { expect } from 'vitest';
import { scratchFolder } from '../../testing/scratch';
import { until } from '../../testing/until';
import { type Help, parseHelp } from './compare/help';
import { fieldsOf } from './compare/values';
import type { Fixture } from './fixture';
import type { Product } from './product';

/** In arguments and in `inputs/bench.yaml`, this stands for the address of a simulated station. */
export const STATION = 'STATION_ADDRESS';

export const helpOf = async (product: Product, verb: string): Promise<Help> =>
  parseHelp((await product.run([...verb.split(' ').slice(1), '--help'])).stdout);

export async function elementIdsOf(product: Product, path: string): Promise<unknown> {
  const { ok, stations } = JSON.parse((await product.run(['check', '--json', path])).stdout);
  return { ok, stations };
}

/** Runs a verb among the fixture's inputs, and gives its exit code and the fields of the JSON that it printed. */
export async function jsonOutputOf(product: Product, fixture: Fixture, args: string[]) {
  const folder = scratchFolder();
  cpSync(fixture.path('inputs'), folder, { recursive: true });
  const needsStation = args.includes(STATION) || args.includes('bench.yaml');
  const station = needsStation ? await simulateStation(product, join(folder, 'bench.yaml')) : undefined;
  const { code, stdout, stderr } = await product.run(
    args.map((arg) => (arg === STATION ? station!.address : arg)),
    folder,
  );
  await station?.stop();
  expect(stdout, `gwanje ${args.join(' ')}: ${stderr}`).not.toBe('');
  // One document, or one on each line.
  const documents = stdout
    .trim()
    .split(/\n(?=\{)/)
    .map((text) => JSON.parse(text));
  // A verdict on a station also depends on how fast the machine lets it answer.
  return {
    code: station ? null : code,
    fields: [...new Set(documents.flatMap((each) => fieldsOf(each, '')))].sort(),
  };
}

async function simulateStation(product: Product, territory: string) {
  const holder = createServer().listen(0, '127.0.0.1');
  await once(holder, 'listening');
  const address = `tcp://127.0.0.1:${(holder.address() as AddressInfo).port}`;
  writeFileSync(territory, readFileSync(territory, 'utf8').replace(STATION, address));
  await once(holder.close(), 'close');

  const child = spawn(process.execPath, [product.program, 'simulate', territory, '--quiet'], {
    timeout: 170_000,
  });
  const ended = once(child, 'exit');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  await until(() => expect(output).toContain(address));
  return { address, stop: () => (child.kill(), ended) };
}
