import { STAMP } from './timestamps';

/** `hex` needs two digits for each byte. The others are tried only when it finds no frame. */
export type ByteNotation = 'hex' | 'unpaddedHex' | 'decimal';

interface TokenPosition {
  text: string;
  /** The text between this token and the previous one. */
  gap: string;
  index: number;
}

export type ByteToken = TokenPosition & { type: 'bytes'; bytes: number[]; style: string };
export type LogToken =
  ByteToken | (TokenPosition & { type: 'mark'; mark: string }) | (TokenPosition & { type: 'word' | 'stamp' });

const TOKEN = new RegExp(
  [
    String.raw`(?<open>[[<{(])(?:0x)?(?<bracketed>[0-9a-f]{2}|stx|etx)[\]>})]`,
    String.raw`(?<prefix>0x|\\x|\$|%)(?<prefixed>[0-9a-f]{1,2}(?=0x)|[0-9a-f]+\b)`,
    String.raw`(?<suffixed>[0-9a-f]{2})h\b`,
    String.raw`(?<route>\p{L}\w* ?(?:-+>|<-+|=>|→|←) ?\p{L}[\p{L}_]{2}\w*)`,
    String.raw`(?<arrow>[-=]*>+|<+[-=]*|→|←)`,
    String.raw`[tr]x(?=(?:[0-9a-f]{2}){3,}\b)`,
    STAMP,
    String.raw`[\p{L}\p{N}_.]+`,
  ].join('|'),
  'giu',
);

const MARKS = [
  ['TX', /^(txd?\d?|t|s|w|snd|send|sent|sending|write|wrote|written|out|req|request|송신|전송)$/i],
  ['RX', /^(rxd?\d?|r|rcv|recv|receive|received|read|in|rsp|reply|response|수신)$/i],
] as const;
const NAMED_BYTES: Record<string, string> = { stx: '02', etx: '03' };

function pairs(digits: string): number[] {
  const bytes = [];
  for (let at = 0; at < digits.length; at += 2) bytes.push(parseInt(digits.slice(at, at + 2), 16));
  return bytes;
}

function bareBytes(word: string, notation: ByteNotation): number[] | undefined {
  if (notation === 'decimal')
    return /^\d{1,3}$/.test(word) && Number(word) < 256 ? [Number(word)] : undefined;
  const fits = word.length % 2 === 0 || (notation === 'unpaddedHex' && word.length === 1);
  return fits && !/[^0-9a-f]/i.test(word) ? pairs(word) : undefined;
}

export function tokenise(line: string, notation: ByteNotation): LogToken[] {
  let end = 0;
  return Array.from(line.matchAll(TOKEN), ({ 0: text, index, groups = {} }): LogToken => {
    const placed = { text, index, gap: line.slice(end, index) };
    end = index + text.length;
    const { open = '', bracketed, prefix = '', prefixed, suffixed, route, arrow } = groups;
    const digits = bracketed ?? prefixed ?? suffixed;
    if (digits) {
      const named = NAMED_BYTES[digits.toLowerCase()];
      const bytes = pairs(named ?? digits.padStart(digits.length + (digits.length % 2), '0'));
      return { ...placed, type: 'bytes', bytes, style: named ? 'named' : open + prefix.toLowerCase() || 'h' };
    }
    if (route) return { ...placed, type: 'mark', mark: route };
    if (arrow) return { ...placed, type: 'mark', mark: /[>→]/.test(arrow) ? '>' : '<' };
    if (text === STAMP) return { ...placed, type: 'stamp' };
    const bytes = bareBytes(text, notation);
    if (bytes) return { ...placed, type: 'bytes', bytes, style: 'bare' };
    const mark = MARKS.find(([, words]) => words.test(text))?.[0];
    return mark ? { ...placed, type: 'mark', mark } : { ...placed, type: 'word' };
  });
}

const ESCAPES: Record<string, number> = { n: 10, r: 13, t: 9, v: 11, f: 12 };

/** Rewrites a string as Python or strace prints it, where printable bytes stand for themselves, in plain hex. */
export function unquote(line: string): string {
  if (!line.includes('\\x')) return line;
  return line.replace(
    /\bb?(['"])((?:\\.|(?!\1)[^\\])*)\1|(")((?:\\.|[^"\\])*)"/g,
    (whole, ...found: string[]) => {
      const body = found[1] ?? found[3] ?? '';
      if (!body.includes('\\x')) return whole;
      const bytes = Array.from(
        body.matchAll(/\\x([0-9a-f]{2})|\\(.)|(.)/gi),
        ([, hex, escaped = '', plain]) =>
          hex ? parseInt(hex, 16) : (ESCAPES[escaped] ?? (plain ?? escaped).charCodeAt(0) & 0xff),
      );
      return ` ${STAMP} ${bytes.map((byte) => `0x${byte.toString(16)}`).join(' ')} ${STAMP} `;
    },
  );
}
