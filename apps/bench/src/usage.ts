import { readdirSync, readFileSync } from 'node:fs';

const TICKS_PER_SECOND = 100;

export interface Usage {
  cpuSeconds: number;
  /** The proportional set size, which counts a shared page once. */
  memoryMb: number;
  descriptors: number;
}

interface ProcessInfo {
  pid: number;
  parent: number;
  name: string;
  ticks: number;
}

function read(pid: number | string, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

function processes(): ProcessInfo[] {
  return readdirSync('/proc')
    .filter(Number)
    .map((pid) => {
      const [, name = '', rest = ''] = /\((.*)\) (.*)/s.exec(read(pid, 'stat')) ?? [];
      const fields = rest.split(' ').map(Number);
      // The process's own user and system time, and that of its children that have exited.
      const ticks = fields.slice(11, 15).reduce((sum, each) => sum + each, 0);
      return { pid: Number(pid), parent: fields[1] ?? 0, name, ticks };
    });
}

function descriptorsOf(pid: number): number {
  try {
    return readdirSync(`/proc/${pid}/fd`).length;
  } catch {
    return 0;
  }
}

function total(group: ProcessInfo[]): Usage {
  const sum = (of: (each: ProcessInfo) => number): number => group.reduce((all, each) => all + of(each), 0);
  return {
    cpuSeconds: sum(({ ticks }) => ticks) / TICKS_PER_SECOND,
    memoryMb:
      (sum(({ pid }) => Number(/^Pss:\s+(\d+)/m.exec(read(pid, 'smaps_rollup'))?.[1] ?? 0)) * 1024) / 1e6,
    descriptors: sum(({ pid }) => descriptorsOf(pid)),
  };
}

/** The resource usage of a process and its descendants, with PostgreSQL counted separately. Linux only. */
export function usageOf(root: number | undefined): Record<'own' | 'postgres', Usage> {
  const all = processes();
  const tree = all.filter(({ pid }) => pid === root);
  for (const { pid } of tree) tree.push(...all.filter(({ parent }) => parent === pid));
  return {
    own: total(tree.filter(({ name }) => name !== 'postgres')),
    postgres: total(tree.filter(({ name }) => name === 'postgres')),
  };
}
