import iconv from 'iconv-lite';

/** A fault in a user's file, worded for that user. */
export class InputError extends Error {}

const REPLACEMENT = '\uFFFD';

/** Reads a text file however it was saved: UTF-8, UTF-16 or UTF-32, with or without a mark, or Korean Windows' CP949. */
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
  // Without a mark, the zero halves of ASCII characters give UTF-16 away.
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
    // Western accents can pass for CP949's rare syllables, whose second byte is a Latin letter. Real Korean has common ones too.
    const hasCommonSyllable = /[\xa1-\xfe]{2}/.test(buffer.toString('latin1'));
    if (hasCommonSyllable && !korean.includes(REPLACEMENT)) return korean;
    const asUtf8 = buffer.toString('utf8');
    const line = asUtf8.slice(0, asUtf8.indexOf(REPLACEMENT)).split('\n').length;
    throw new InputError(`line ${line} is in none of UTF-8, UTF-16 and CP949; save the file as UTF-8`);
  }
}
