import type { Dialect, Profile } from '@gwanje/protocol';
import { type Text, translate } from '@gwanje/texts';
import type { CheckOutcome, CheckVerdict, ConformanceCheck } from './check';
import type { Evidence } from './line-analyser';

export const FRAMES_SHOWN = { first: 8, last: 16 };

export interface ReportedFrame extends Pick<Evidence, 'line' | 'direction' | 'ok'> {
  /** Time since the test began. */
  atMs: number;
  hex: string;
  meaning: string;
}

export interface ConformanceItem
  extends Required<Pick<ConformanceCheck, 'id' | 'test' | 'clause' | 'title'>>, CheckOutcome {
  station: string;
  /** Only the first and last frames are kept if there were many. */
  frames: ReportedFrame[];
  framesLeftOut: number;
}

export interface ConformanceReport {
  /** False if even one item has failed (4.5.3). */
  ok: boolean;
  verdict: 'pass' | 'fail';
  standard: string;
  territory: string;
  link: { name: string; profile: Profile; dialect: Dialect; main: string; standby?: string };
  bench: boolean;
  startedAt: string;
  durationMs: number;
  counts: Record<CheckVerdict, number>;
  items: ConformanceItem[];
}

export const verdictLabel = (verdict: CheckVerdict): Text => translate(`conform.verdict.${verdict}`);

export function summariseReport({ counts, bench, link }: ConformanceReport): string {
  const figures = `${counts.pass} passed, ${counts.note} passed with a note, ${counts.fail} failed, ${counts.skipped} not tested.`;
  return bench || link.profile === 'monitor'
    ? figures
    : `${figures} No control was sent, so this is not the whole of section 4.`;
}
