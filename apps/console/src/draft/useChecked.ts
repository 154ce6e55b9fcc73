import type { Problem, Territory, TerritoryResult } from '@gwanje/territory';
import { useEffect, useRef, useState } from 'react';

const PAUSE_MS = 150;

export interface Checked {
  /** The last one that had no error, so that the picture stays while a line is half typed. */
  territory?: Territory;
  problems: Problem[];
  /** Whether `territory` is that of the text as last checked. */
  sound: boolean;
  /** The text has changed since. */
  behind: boolean;
}

/** Checks a territory's text whenever it has rested. */
export function useChecked(source: string | undefined): Checked {
  const [checked, setChecked] = useState<Omit<Checked, 'behind'> & { source?: string }>({
    problems: [],
    sound: true,
  });
  const idle = useRef<Worker>(undefined);
  useEffect(() => () => idle.current?.terminate(), []);

  useEffect(() => {
    if (source === undefined) return undefined;
    let busy: Worker | undefined;
    const settle = ({ territory, problems }: TerritoryResult): void =>
      setChecked((last) => ({
        source,
        territory: territory ?? last.territory,
        problems,
        sound: !!territory,
      }));
    const timer = setTimeout(() => {
      busy = idle.current ?? new Worker(new URL('./checker.ts', import.meta.url), { type: 'module' });
      idle.current = undefined;
      busy.onmessage = ({ data }: MessageEvent<TerritoryResult>) => {
        [idle.current, busy] = [busy, undefined];
        settle(data);
      };
      busy.onerror = ({ message = 'the checker could not be loaded' }) =>
        settle({ problems: [{ severity: 'error', path: [], message }] });
      busy.postMessage(source);
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      busy?.terminate();
    };
  }, [source]);
  return { ...checked, behind: source !== checked.source };
}
