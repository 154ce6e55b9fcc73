import { STX } from '@gwanje/protocol';
import { extractTimestamps, STAMP } from './timestamps';
import { type ByteNotation, type ByteToken, type LogToken, tokenise, unquote } from './tokens';
import { wholeFramesIn } from './whole-frames';

interface LogLine {
  time: string | undefined;
  /** The port or line that the text names. */
  port: string | undefined;
  /** A line with only direction marks, as socat writes, has one part with no bytes. */
  parts: { mark: string | undefined; bytes: number[] }[];
  /** Tokens among the bytes that are not bytes. */
  typos: string[];
}

/** Fewer bytes than this in a row could be a count or a station's number. */
const CERTAIN_BYTES = 5;
const COMMENT = /(?:^|\s)(?:#(?!\d)|\/\/|\/\*).*|^\s*;.*/;
const PORT = /\b(?:COM\d+|tty[a-z]+\d+|main|standby)\b/i;
const DATA_LABEL = /^(?:data|hex|bytes?|frame|payload|데이터)$/i;
const BYTE_COUNT = /\b\d+ ?(?:bytes?\b|바이트)|\b(?:len|length|size)\s*[=:]?\s*\d+\b/gi;
const COLUMN_HEADS = '0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15';

interface ByteRun {
  tokens: ByteToken[];
  before: LogToken | undefined;
  after?: LogToken;
  mark: string | undefined;
  /** The run begins with a whole frame. */
  whole: boolean;
}

const runBytes = ({ tokens }: ByteRun): number[] => tokens.flatMap(({ bytes }) => bytes);

/** Picks the bytes out of a line of a log, from among its time stamps, marks, counters and remarks. */
export function readLogLine(line: string, notation: ByteNotation): LogLine {
  const { rest, time } = extractTimestamps(unquote(line).replace(COMMENT, ''));
  const tokens = tokenise(rest.replace(BYTE_COUNT, STAMP), notation);
  const typos: string[] = [];
  const framed = wholeFramesIn(tokens);
  const runs = runsIn(tokens, typos, framed)
    .map((run) => (run.whole ? withoutLaterColumns(run, framed) : withoutLabels(run)))
    .filter((run) => runBytes(run).join() !== COLUMN_HEADS);
  const certain = runs.filter((run) => runBytes(run).length >= CERTAIN_BYTES);
  const chosen = certain.length > 0 ? certain : runs.filter(standsAlone).slice(-1);
  const anyMark = tokens.find((token) => token.type === 'mark')?.mark;
  const parts = chosen.map((run) => ({ mark: run.mark ?? anyMark, bytes: runBytes(run) }));
  return {
    time,
    port: PORT.exec(rest)?.[0],
    parts: parts.length > 0 ? parts : [{ mark: anyMark, bytes: [] }],
    typos: chosen.length > 0 ? typos : [],
  };
}

const sameStyle = (a: ByteToken, b: ByteToken): boolean =>
  a.style === b.style || a.style === 'named' || b.style === 'named';

/** Detects a line counter, such as the `0012` of `0012 02 00 01 …`. */
const isCounter = ({ tokens: [first, ...rest], whole }: ByteRun, next: ByteToken): boolean =>
  !whole && rest.length === 0 && next.bytes.length === 1 && /^\d{4,}$/.test(first?.text ?? '');

function runsIn(tokens: LogToken[], typos: string[], framed: ReadonlySet<LogToken>): ByteRun[] {
  const runs: ByteRun[] = [];
  let run: ByteRun | undefined;
  let mark: string | undefined;
  for (const [index, token] of tokens.entries()) {
    const last = run?.tokens.at(-1);
    if (run && last) {
      const twoBytesFollow = [1, 2].every((ahead) => tokens[index + ahead]?.type === 'bytes');
      const continues =
        token.type === 'bytes' && (sameStyle(last, token) || (framed.has(last) && framed.has(token)));
      if (continues && !(framed.has(token) && isCounter(run, token))) {
        run.tokens.push(token);
        continue;
      }
      if (token.type === 'word' && token.text.length <= 4 && run.tokens.length > 1 && twoBytesFollow) {
        typos.push(token.text);
        continue;
      }
      run.after = token;
      run = undefined;
      mark = undefined;
    }
    // In "TX >", keep the word: the arrow may be only a prompt.
    if (token.type === 'mark' && !(mark && /^[<>]$/.test(token.mark))) mark = token.mark;
    if (token.type !== 'bytes') continue;
    run = { tokens: [token], before: tokens[index - 1], mark, whole: framed.has(token) };
    runs.push(run);
  }
  return runs;
}

const separator = ({ gap }: ByteToken): string => gap.replaceAll(' ', '');

/** Drops numbers that are set apart after whole frames, as in `02 00 01 20 C0 06 03,12`. */
function withoutLaterColumns(run: ByteRun, framed: ReadonlySet<LogToken>): ByteRun {
  const end = run.tokens.findLastIndex((token) => framed.has(token)) + 1;
  const [last, next] = run.tokens.slice(end - 1);
  const apart = last && next && separator(next) !== separator(last) && next.bytes[0] !== STX;
  return apart ? { ...run, tokens: run.tokens.slice(0, end) } : run;
}

/** Drops a leading counter or length that is set apart, as in `12: 02 00` or `12,13,02 00`. */
function withoutLabels(run: ByteRun): ByteRun {
  const [, second, third] = run.tokens;
  const last = run.tokens.at(-1);
  if (!second || !last) return run;
  if (!third)
    return /:\s|\)/.test(second.gap) || second.text.length >= 14
      ? dropFirst(run, second.gap.trim() ? 1 : 0)
      : run;
  const usual = separator(run.tokens[Math.ceil(run.tokens.length / 2)] ?? last);
  const first = run.tokens
    .slice(0, 4)
    .findLastIndex((token, index) => index > 0 && ![usual, ''].includes(separator(token)));
  return first > 0 ? dropFirst(run, first) : run;
}

const dropFirst = (run: ByteRun, index: number): ByteRun => ({ ...run, tokens: run.tokens.slice(index) });

/** Whether a few bytes are a piece of a frame, and not a number in a sentence. */
function standsAlone({ before, after, tokens }: ByteRun): boolean {
  if (tokens[0]?.style !== 'bare' && !after) return true;
  if (before?.type === 'word' && DATA_LABEL.test(before.text)) return true;
  // A word with a digit in it is a port's name or the like, and not part of a sentence.
  const isLabel = before?.type !== 'word' || /\d/.test(before.text);
  return isLabel && (after?.type !== 'word' || (tokens.length > 1 && after.gap !== ' '));
}
