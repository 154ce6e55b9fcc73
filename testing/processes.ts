import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { Gwanje } from './gwanje';

/** Rows of pid, state, parent and command line. A small Linux may have no `ps`, and other systems no /proc. */
function processes(): string[][] {
  const fromProc = (pid: string) => {
    try {
      const [state, parent] = readFileSync(`/proc/${pid}/stat`, 'utf8')
        .replace(/^.*\) /s, '')
        .split(' ');
      return [[pid, state!, parent!, readFileSync(`/proc/${pid}/cmdline`, 'utf8')]];
    } catch {
      return [];
    }
  };
  if (existsSync('/proc/self')) return readdirSync('/proc').filter(Number).flatMap(fromProc);
  const table = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,stat=,ppid=,args='], { encoding: 'utf8' });
  return table.split('\n').map((line) => line.trim().split(/\s+/));
}

/** The pids of a server's own children whose command line holds the text. */
export const childrenOf = ({ child }: Gwanje, text: string): number[] =>
  processes()
    .filter(([, , parent, ...args]) => Number(parent) === child.pid && args.join(' ').includes(text))
    .map(([pid]) => Number(pid));

export const isRunning = (wanted: number): boolean =>
  processes().some(([pid, state]) => Number(pid) === wanted && !state!.startsWith('Z'));
