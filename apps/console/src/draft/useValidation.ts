import type { TerritoryProblem, Territory, TerritoryResult } from '@gwanje/territory';
import { useEffect, useRef, useState } from 'react';

const DEBOUNCE_MS = 150;

export interface DraftValidation {
  /** The last version with no errors, so that the diagram stays while a line is half typed. */
  territory?: Territory;
  problems: TerritoryProblem[];
  /** Whether the last text that was validated had no errors. */
  valid: boolean;
  /** True if the text has changed since it was validated. */
  stale: boolean;
}

/** Validates a territory's text in a worker whenever typing pauses. */
export function useValidation(source: string | undefined): DraftValidation {
  const [checked, setChecked] = useState<Omit<DraftValidation, 'stale'> & { source?: string }>({
    problems: [],
    valid: true,
  });
  const idle = useRef<Worker>(undefined);
  useEffect(() => () => idle.current?.terminate(), []);

  useEffect(() => {
    if (source === undefined) return undefined;
    let busy: Worker | undefined;
    const handleResult = ({ territory, problems }: TerritoryResult): void =>
      setChecked((was) => ({ source, territory: territory ?? was.territory, problems, valid: !!territory }));
    const timer = setTimeout(() => {
      busy =
        idle.current ?? new Worker(new URL('./validation-worker.ts', import.meta.url), { type: 'module' });
      idle.current = undefined;
      busy.onmessage = ({ data }: MessageEvent<TerritoryResult>) => {
        [idle.current, busy] = [busy, undefined];
        handleResult(data);
      };
      busy.onerror = ({ message = 'the checker could not be loaded' }) =>
        handleResult({ problems: [{ severity: 'error', path: [], message }] });
      busy.postMessage(source);
    }, DEBOUNCE_MS);
    return () => {
      clearTimeout(timer);
      busy?.terminate();
    };
  }, [source]);
  return { ...checked, stale: source !== checked.source };
}
