import type { ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { FEED_PATH, type SystemStatus } from '@gwanje/contract';
import { embeddedUrl } from '@gwanje/store';
import pg from 'pg';
import { WebSocket } from 'ws';
import { freePort, ROOT, scratchFolder, startNode } from '../child-processes';
import { LoadGenerator } from '../load/load-generator';
import { nowMs, waitFor } from '../measure';
import { ELEMENTS } from '../settings';
import { StationModel, territoryOf } from '../station-model';
import { watchFeed } from './feed';
import type { OnChange, BenchSubject } from './subject';

/** `gwanje serve` as a user starts it: the built product, its own PostgreSQL, and no setting but the port. */
export class GwanjeSubject implements BenchSubject {
  readonly name = 'Gwanje';
  readonly data: string = scratchFolder();
  child!: ChildProcess;
  url = '';
  token = '';
  /** From starting the process until every station was live. */
  startMs = NaN;
  private readonly file = join(scratchFolder(), 'territory');
  private readonly password = randomUUID();

  constructor(private readonly load: LoadGenerator) {
    writeFileSync(this.file, JSON.stringify(territoryOf(load.model, load.ports)));
  }

  async start(): Promise<this> {
    const port = await freePort();
    const args = ['serve', this.file, '--data', this.data, '--port', `${port}`, '--log', 'warn'];
    const startedMs = nowMs();
    this.url = `http://127.0.0.1:${port}`;
    const { PATH, NODE_OPTIONS } = process.env;
    const env = { PATH, NODE_OPTIONS, GWANJE_ADMIN_PASSWORD: this.password };
    const child = (this.child = startNode([join(ROOT, 'dist/gwanje.js'), ...args], { env }));
    const readyUrl = `${this.url}/health/ready`;
    await waitFor('the server', async () => child.exitCode !== null || (await fetch(readyUrl)).ok);
    const credentials = { username: 'admin', password: this.password };
    this.token = (await this.call<{ token: string }>('/login', credentials)).token;
    await waitFor('every station', async () => {
      await sleep(100);
      return (await this.call<{ items: { live: boolean }[] }>('/stations')).items.every(({ live }) => live);
    });
    this.startMs = nowMs() - startedMs;
    return this;
  }

  async request(path: string, body?: object, signal?: AbortSignal): Promise<Response> {
    const response = await fetch(`${this.url}/api/v1${path}`, {
      ...(body && { method: 'POST', body: JSON.stringify(body) }),
      headers: { authorization: `Bearer ${this.token}`, ...(body && { 'content-type': 'application/json' }) },
      signal,
    });
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
    return response;
  }

  async call<Answer>(path: string, body?: object): Promise<Answer> {
    return (await (await this.request(path, body)).json()) as Answer;
  }

  socket(): WebSocket {
    const headers = { authorization: `Bearer ${this.token}` };
    return new WebSocket(this.url.replace('http', 'ws') + FEED_PATH, { headers });
  }

  watch(stations: number[], onChange: OnChange): Promise<void> {
    return watchFeed(this.socket(), this.load.model, stations, onChange);
  }

  /** Resolves once PostgreSQL has every fact so far. */
  async waitUntilStored(): Promise<void> {
    const journal = async (): Promise<{ seq: number; lag: number }> =>
      (await this.call<SystemStatus>('/system')).nodes[0]?.journal ?? { seq: 0, lag: Infinity };
    const { seq: wanted } = await journal();
    await waitFor('the journal', () => journal().then(({ seq, lag }) => seq - lag >= wanted));
  }

  async connect(): Promise<pg.Client> {
    const client = new pg.Client(embeddedUrl(this.data));
    await client.on('error', () => undefined).connect();
    return client;
  }

  /** How many of the load's changes are missing from PostgreSQL. */
  async countUnstored(): Promise<number> {
    const made = await this.load.request('made');
    await this.waitUntilStored();
    const client = await this.connect();
    const { rows } = await client
      .query<{ count: string }>(
        `SELECT count(*) FROM journal WHERE type = 'indication' AND kind <> 'switch' AND data IS NULL`,
      )
      .finally(() => client.end());
    return made - Number(rows[0]?.count);
  }
}

export async function startWithLoad(
  stations: number,
  layout?: 'drawn',
): Promise<{ load: LoadGenerator; gwanje: GwanjeSubject }> {
  const load = await LoadGenerator.start(stations, new StationModel(ELEMENTS, layout));
  return { load, gwanje: await new GwanjeSubject(load).start() };
}
