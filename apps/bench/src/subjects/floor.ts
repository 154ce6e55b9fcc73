import { join } from 'node:path';
import { WebSocket } from 'ws';
import { BUILD_FOLDER, freePort, startNode } from '../child-processes';
import type { LoadGenerator } from '../load/load-generator';
import { waitFor } from '../measure';
import { isListening, watchFeed } from './feed';
import type { BenchSubject } from './subject';

export async function startFloor({ ports, model }: LoadGenerator): Promise<BenchSubject> {
  const port = await freePort();
  const child = startNode([join(BUILD_FOLDER, 'floor.js'), ...[port, ...ports].map(String)]);
  const url = `ws://127.0.0.1:${port}`;
  await waitFor('the floor', () => isListening(url));
  return { name: 'floor', child, watch: (...args) => watchFeed(new WebSocket(url), model, ...args) };
}
