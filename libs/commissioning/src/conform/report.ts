import type { LineName } from '@gwanje/link';
import type { Dialect, Profile } from '@gwanje/protocol';
import type { Check, Outcome, Verdict } from './check';

export const FRAMES_SHOWN = { first: 8, last: 16 };

export interface ReportedFrame {
  /** Since the test began. */
  atMs: number;
  line: LineName;
  direction: 'sent' | 'received';
  hex: string;
  ok: boolean;
  meaning: string;
}

export interface Item extends Pick<Check, 'id' | 'test' | 'clause' | 'title'>, Outcome {
  station: string;
  /** The first and the last of them, if there were many. */
  frames: ReportedFrame[];
  framesLeftOut: number;
}

export interface Report {
  /** False if even one item has failed (4.5.3). */
  ok: boolean;
  verdict: 'pass' | 'fail';
  standard: string;
  territory: string;
  link: { name: string; profile: Profile; dialect: Dialect; main: string; standby?: string };
  bench: boolean;
  startedAt: string;
  durationMs: number;
  counts: Record<Verdict, number>;
  items: Item[];
}

export const VERDICT_WORDS: Record<Verdict, string> = {
  pass: 'Pass',
  note: 'Note',
  skipped: 'Not tested',
  fail: 'Fail',
};

export function summaryOf({ counts, bench, link }: Report): string {
  const figures = `${counts.pass} passed, ${counts.note} passed with a note, ${counts.fail} failed, ${counts.skipped} not tested.`;
  return bench || link.profile === 'monitor'
    ? figures
    : `${figures} No control was sent, so this is not the whole of section 4.`;
}
