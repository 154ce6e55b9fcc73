import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { WebSocket } from 'ws';
import { freePort, scratchFolder, startNode } from '../child-processes';
import type { LoadGenerator } from '../load/load-generator';
import { waitFor } from '../measure';
import { codeOf, indexOf, POLL_MS } from '../station-model';
import type { OnChange, BenchSubject } from './subject';

const HOLDING_REGISTERS = '400000';

/** FUXA from a folder outside the project, with a Modbus TCP device for each station and no history. */
export async function startFuxa({ ports, model }: LoadGenerator, installed: string): Promise<BenchSubject> {
  const home = resolve(installed, 'node_modules/@frangoteam/fuxa');
  const folder = scratchFolder();
  const port = await freePort();
  const defaults = createRequire(import.meta.url)(join(home, 'settings.default.js')) as object;
  const settings = { ...defaults, uiHost: '127.0.0.1', uiPort: port, daqEnabled: false, broadcastAll: false };
  mkdirSync(join(folder, '_appdata'));
  writeFileSync(join(folder, '_appdata/settings.js'), `module.exports = ${JSON.stringify(settings)}`);
  const child = startNode([join(home, 'main.js')], {
    cwd: folder,
    env: { userDir: folder },
    stdio: 'ignore',
  });
  const url = `http://127.0.0.1:${port}`;
  await waitFor('FUXA', async () => (await fetch(`${url}/api/project`)).ok);

  const tagsOf = (station: number): string[] =>
    Array.from({ length: model.size }, (_, n) => `${codeOf(station)}_${n}`);
  for (const [station, devicePort] of ports.entries()) {
    const tags = tagsOf(station).map((id, n) => ({
      id,
      name: id,
      type: 'UInt16',
      memaddress: HOLDING_REGISTERS,
      address: `${n + 1}`,
    }));
    const data = {
      id: codeOf(station),
      name: codeOf(station),
      type: 'ModbusTCP',
      enabled: true,
      polling: POLL_MS,
      property: { address: `127.0.0.1:${devicePort}`, slaveid: '1' },
      tags: Object.fromEntries(tags.map((tag) => [tag.id, tag])),
    };
    const response = await fetch(`${url}/api/projectData`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ cmd: 'set-device', data }),
    });
    if (!response.ok) throw new Error(`FUXA refused a device: ${await response.text()}`);
  }

  /** Socket.IO's packets: 0 opens, 2 and 3 are ping and pong, 40 connects, 42 is an event. */
  async function watch(stations: number[], onChange: OnChange): Promise<void> {
    const socket = new WebSocket(`ws://127.0.0.1:${port}/socket.io/?EIO=4&transport=websocket`);
    const reporting = new Set<string>();
    socket.on('error', () => undefined);
    socket.on('message', (bytes: Buffer) => {
      const text = bytes.toString();
      if (text === '2') socket.send('3');
      else if (text.startsWith('0')) socket.send('40');
      else if (text.startsWith('40'))
        socket.send(`42${JSON.stringify(['device-tags-subscribe', { tagsId: stations.flatMap(tagsOf) }])}`);
      else if (text.startsWith('42["device-values"')) {
        const [, { values }] = JSON.parse(text.slice(2)) as [
          string,
          { values: { id: string; value: unknown }[] },
        ];
        for (const { id, value } of values) {
          const [code = ''] = id.split('_');
          if (value !== null && value !== undefined) reporting.add(code);
          if (Number(value) > 0) onChange(indexOf(code), Number(value) - 1);
        }
      }
    });
    await once(socket, 'open');
    await waitFor("FUXA's devices", () => stations.every((station) => reporting.has(codeOf(station))));
  }
  return { name: 'FUXA', child, watch };
}
