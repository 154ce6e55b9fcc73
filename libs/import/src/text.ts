import { UserError } from '@gwanje/texts';
import iconv from 'iconv-lite';

/** Something is wrong with a user's file. The message does not name the file, so callers add that. */
export class InputError extends UserError {}

const REPLACEMENT = '\uFFFD';

/** Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or CP949 (Korean Windows). */
export function decodeText(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const wide = wideEncodingOf(buffer);
  const text = wide ? iconv.decode(buffer, wide) : decodeNarrow(buffer);
  if (text.includes('\0')) throw new InputError('this is not a text file');
  return text;
}

function wideEncodingOf(buffer: Buffer): 'utf-32' | 'utf-16le' | 'utf-16be' | undefined {
  const start = buffer.subarray(0, 4).toString('hex');
  if (start === 'fffe0000' || start === '0000feff') return 'utf-32';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  // Without a byte-order mark, UTF-16 is recognised by the zero bytes of its ASCII characters.
  const sample = buffer.subarray(0, 4096);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (even + odd <= sample.length / 16) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeNarrow(buffer: Buffer): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(buffer);
  } catch {
    const korean = iconv.decode(buffer, 'cp949');
    // Western accents can decode as rare CP949 syllables. Real Korean text also has common ones.
    const hasCommonSyllable = /[\xa1-\xfe]{2}/.test(buffer.toString('latin1'));
    if (hasCommonSyllable && !korean.includes(REPLACEMENT)) return korean;
    const asUtf8 = buffer.toString('utf8');
    const line = asUtf8.slice(0, asUtf8.indexOf(REPLACEMENT)).split('\n').length;
    throw new InputError(`line ${line} is in none of UTF-8, UTF-16 and CP949; save the file as UTF-8`);
  }
}
