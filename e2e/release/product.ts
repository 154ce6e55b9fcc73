import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { clockAt, Gwanje } from '../../testing/gwanje';

export interface Outcome {
  code: number | null;
  stdout: string;
  stderr: string;
}

/** A built checkout: the release while it is pinned, and this one while it is tested. */
export class Product {
  readonly program: string;

  constructor(readonly root: string) {
    this.program = join(root, 'dist/gwanje.js');
  }

  /** Runs a verb to its end. */
  run(args: string[], cwd?: string): Promise<Outcome> {
    const env = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !name.startsWith('GWANJE_')),
    );
    return new Promise((resolve) => {
      const options = { cwd, env, maxBuffer: 2 ** 26, timeout: 150_000 };
      const child = execFile(process.execPath, [this.program, ...args], options, (_, stdout, stderr) =>
        resolve({ code: child.exitCode, stdout, stderr }),
      );
    });
  }

  async succeed(...args: string[]): Promise<string> {
    const { code, stdout, stderr } = await this.run(args);
    if (code !== 0) throw new Error(`gwanje ${args.join(' ')} ended with ${code}: ${stderr}`);
    return stdout;
  }

  /** Starts a server whose clock shows `time`, so that no expiry or service day depends on today's date. */
  start(args: string[], data: string, time: string, env: Record<string, string> = {}): Promise<Gwanje> {
    const server = new Gwanje(args, data, { ...clockAt(time), ...env });
    server.program = this.program;
    return server.start({ logIn: false });
  }
}

/** Like `Promise.all` over a map, but three at a time. */
export async function mapLimited<Item, Result>(
  items: Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();
  const drain = async () => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all([drain(), drain(), drain()]);
  return results;
}
