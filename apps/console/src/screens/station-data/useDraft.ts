import { useState } from 'react';
import { useActor } from '../../parts/rights';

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

export interface Draft {
  text: string;
  edit: (text: string) => void;
  /** Puts another text in its place, which `undo` takes back. */
  replace: (text: string) => void;
  undo?: () => void;
}

/** Drafts that are too large for the browser's storage still outlast a change of screen. */
const inMemory = new Map<string, string>();

/** The territory that is being worked on. It is kept for as long as the browser's tab is open. */
export function useDraft(): Draft {
  const key = `gwanje.draft.${useActor().user}`;
  const [text, setText] = useState(() => inMemory.get(key) ?? sessionStorage.getItem(key) ?? EXAMPLE);
  const [before, setBefore] = useState<string>();
  function keep(next: string, previous?: string): void {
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
    edit: (next) => keep(next),
    replace: (next) => keep(next.replace(/\r\n?/g, '\n'), text),
    undo: before === undefined ? undefined : () => keep(before),
  };
}
