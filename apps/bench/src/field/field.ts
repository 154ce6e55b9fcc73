import { join } from 'node:path';
import { BUILT, startNode } from '../children';
import type { Plan } from '../railway';
import type { Requests } from './process';

/** The load's process, as the benchmarks steer it. */
export class Field {
  ports: number[] = [];
  private readonly child = startNode([join(BUILT, 'stations.js')], {
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    serialization: 'advanced',
  });
  private readonly waiting = new Map<number, { resolve(answer: never): void; reject(error: Error): void }>();
  private asked = 0;

  private constructor(readonly plan: Plan) {
    this.child.on('message', ({ n, answer }: { n: number; answer: never }) => {
      this.waiting.get(n)?.resolve(answer);
      this.waiting.delete(n);
    });
    this.child.on('exit', () => this.waiting.forEach((each) => each.reject(new Error('The load has ended'))));
  }

  static async start(
    stations: number,
    plan: Plan,
    protocol: 'standard' | 'modbus' = 'standard',
  ): Promise<Field> {
    const field = new Field(plan);
    field.ports = await field.ask('listen', stations, plan.size, protocol);
    return field;
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  ask<Name extends keyof Requests>(
    name: Name,
    ...args: Parameters<Requests[Name]>
  ): Promise<Awaited<ReturnType<Requests[Name]>>> {
    return new Promise((resolve, reject) => {
      this.waiting.set(++this.asked, { resolve, reject });
      this.child.send({ n: this.asked, name, args });
    });
  }
}
