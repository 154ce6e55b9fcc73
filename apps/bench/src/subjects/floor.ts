import { join } from 'node:path';
import { WebSocket } from 'ws';
import { BUILT, freePort, startNode } from '../children';
import type { Field } from '../field/field';
import { until } from '../measure';
import { listening, watchFeed } from './feed';
import type { Subject } from './subject';

export async function startFloor({ ports, plan }: Field): Promise<Subject> {
  const port = await freePort();
  const child = startNode([join(BUILT, 'floor.js'), ...[port, ...ports].map(String)]);
  const url = `ws://127.0.0.1:${port}`;
  await until('the floor', () => listening(url));
  return { name: 'floor', child, watch: (...args) => watchFeed(new WebSocket(url), plan, ...args) };
}
