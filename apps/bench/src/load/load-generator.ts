import { join } from 'node:path';
import { BUILD_FOLDER, startNode } from '../child-processes';
import type { StationModel } from '../station-model';
import type { LoadRequests } from './load-process';

/** Starts and controls the process that simulates the stations. */
export class LoadGenerator {
  ports: number[] = [];
  private readonly child = startNode([join(BUILD_FOLDER, 'stations.js')], {
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    serialization: 'advanced',
  });
  private readonly pending = new Map<number, { resolve(answer: never): void; reject(error: Error): void }>();
  private lastRequestId = 0;

  private constructor(readonly model: StationModel) {
    this.child.on('message', ({ n, answer }: { n: number; answer: never }) => {
      this.pending.get(n)?.resolve(answer);
      this.pending.delete(n);
    });
    this.child.on('exit', () => this.pending.forEach((each) => each.reject(new Error('The load has ended'))));
  }

  static async start(
    stations: number,
    model: StationModel,
    protocol: 'standard' | 'modbus' = 'standard',
  ): Promise<LoadGenerator> {
    const load = new LoadGenerator(model);
    load.ports = await load.request('listen', stations, model.size, protocol);
    return load;
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  request<Name extends keyof LoadRequests>(
    name: Name,
    ...args: Parameters<LoadRequests[Name]>
  ): Promise<Awaited<ReturnType<LoadRequests[Name]>>> {
    return new Promise((resolve, reject) => {
      this.pending.set(++this.lastRequestId, { resolve, reject });
      this.child.send({ n: this.lastRequestId, name, args });
    });
  }
}
