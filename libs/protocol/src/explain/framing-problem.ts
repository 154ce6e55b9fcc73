import { pluralize, type Text, translate } from '@gwanje/texts';
import type { WireFormat } from '../dialect';
import { crc16 } from '../frames/crc';
import {
  crcFits,
  crcVariantOf,
  ETX,
  headerBytes,
  maxDataBytes,
  readHeader,
  STX,
  TRAILER_BYTES,
} from '../frames/frame';
import { hexLiteral, toHex } from '../hex';
import type { FrameProblem } from './explanation';
import { untranslated } from './field-list';

const LENGTH_OFFSET = 1;

const problem = (code: FrameProblem['code'], offset: number, text: Text): FrameProblem => ({
  code,
  offset,
  text,
});

/** Finds the first reason why the bytes are not exactly one valid frame. */
export function framingProblem(bytes: Uint8Array, format: WireFormat): FrameProblem | undefined {
  const { length } = bytes;
  if (bytes[0] !== STX)
    return problem('noise', 0, translate('frameError.noStx', { bytes: pluralize(length, 'byte'), length }));
  const header = readHeader(bytes, format);
  if (!header) return problem('truncated', length, translate('frameError.inHeader'));

  const end = headerBytes(format) + header.dataBytes + TRAILER_BYTES;
  if (header.dataBytes < 0 || header.dataBytes > maxDataBytes(format))
    return problem('length', LENGTH_OFFSET, translate('frameError.lengthRange'));
  if (end !== length && bytes[end - 1] !== ETX && endsLikeFrame(bytes, format)) {
    const present = length - headerBytes(format) - TRAILER_BYTES;
    const text = translate('frameError.lengthMismatch', { declared: header.dataBytes, present });
    return problem('length', LENGTH_OFFSET, text);
  }
  if (end > length) return problem('truncated', length, translate('frameError.truncated', { length, end }));
  const last = hexLiteral(bytes[end - 1] ?? 0);
  if (bytes[end - 1] !== ETX) return problem('etx', end - 1, translate('frameError.etx', { last }));
  if (!crcFits(format.dialect.crc, bytes, 0, end)) return crcProblem(bytes.subarray(0, end), format);
  if (end < length) return problem('trailing', end, translate('frameError.afterEtx'));
  return undefined;
}

/** Whether only the length byte is wrong: the CRC fits the bytes as received, or with the length corrected. */
function endsLikeFrame(bytes: Uint8Array, format: WireFormat): boolean {
  if (bytes.at(-1) !== ETX || bytes.length < headerBytes(format) + TRAILER_BYTES) return false;
  const corrected = Uint8Array.from(bytes);
  const surplus =
    bytes.length - headerBytes(format) - TRAILER_BYTES - (readHeader(bytes, format)?.dataBytes ?? 0);
  corrected[LENGTH_OFFSET] = (bytes[LENGTH_OFFSET] ?? 0) + surplus;
  return crcFits(format.dialect.crc, bytes) || crcFits(format.dialect.crc, corrected);
}

function crcProblem(frame: Uint8Array, { dialect }: WireFormat): FrameProblem {
  const at = frame.length - TRAILER_BYTES;
  const right = crc16(dialect.crc, frame, 1, at);
  const [found, wanted] = [toHex(frame.subarray(at, at + 2)), toHex(Uint8Array.of(right, right >> 8))];
  const fitsCrc = crcVariantOf(frame);
  const swapped = found === toHex(Uint8Array.of(right >> 8, right));
  const hint = fitsCrc
    ? translate('frameError.hint.otherCrc', { fitsCrc })
    : swapped
      ? translate('frameError.hint.byteOrder')
      : untranslated('');
  const text = translate('frameError.crc', { found, crc: dialect.crc, wanted, hint });
  return { code: 'crc', offset: at, text, ...(fitsCrc && { fitsCrc }) };
}
