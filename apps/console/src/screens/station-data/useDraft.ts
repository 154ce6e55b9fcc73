import { useState } from 'react';
import { useActor } from '../../auth/rights';

export const EXAMPLE = `# An example. Edit it, or upload your own sheets.
format: 1
name: Example
stations:
  - code: EXA
    layout: # from top to bottom
      - { kind: loop, track: 1T, platform: 1 }
      - { kind: main, track: 2T, platform: 2 }
      - { kind: main, track: 3T, platform: 3 }
      - { kind: siding, track: 4T, end: left }
      - { kind: crossover, from: 2T, to: 3T, end: right }
links:
  - name: EXA
    profile: ldts-eis
    stations: [{ code: EXA }]
    main: tcp://127.0.0.1:7001
`;

interface TerritoryDraft {
  text: string;
  edit: (text: string) => void;
  /** Replaces the whole text, in a way that `undo` can reverse. */
  replace: (text: string) => void;
  undo?: () => void;
}

/** Keeps drafts that are too large for session storage across a change of screen. */
const inMemory = new Map<string, string>();

/** The territory being edited. It is kept for as long as the browser tab is open. */
export function useDraft(): TerritoryDraft {
  const key = `gwanje.draft.${useActor().user}`;
  const [text, setText] = useState(() => inMemory.get(key) ?? sessionStorage.getItem(key) ?? EXAMPLE);
  const [before, setBefore] = useState<string>();
  function store(next: string, previous?: string): void {
    setText(next);
    setBefore(previous);
    inMemory.set(key, next);
    try {
      sessionStorage.setItem(key, next);
    } catch {
      sessionStorage.removeItem(key);
    }
  }
  return {
    text,
    edit: (next) => store(next),
    replace: (next) => store(next.replace(/\r\n?/g, '\n'), text),
    undo: before === undefined ? undefined : () => store(before),
  };
}
