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
import { toHex } from '../hex';
import { text } from '../tables/label';
import type { FrameProblem } from './explanation';
import { hexLiteral } from './field-list';

const LENGTH_OFFSET = 1;

const problem = (code: FrameProblem['code'], offset: number, en: string, ko: string): FrameProblem => ({
  code,
  offset,
  text: text(en, ko),
});

/** Finds the first reason why the bytes are not exactly one valid frame. */
export function framingProblem(bytes: Uint8Array, format: WireFormat): FrameProblem | undefined {
  const { length } = bytes;
  if (bytes[0] !== STX) {
    const count = length === 1 ? '1 byte' : `${length} bytes`;
    return problem(
      'noise',
      0,
      `${count} outside any frame: no STX (0x02)`,
      `프레임 밖의 ${length}바이트: STX(0x02) 없음`,
    );
  }
  const header = readHeader(bytes, format);
  if (!header)
    return problem('truncated', length, 'The frame ends within its header', '헤더 도중에 프레임이 끝남');

  const end = headerBytes(format) + header.dataBytes + TRAILER_BYTES;
  if (header.dataBytes < 0 || header.dataBytes > maxDataBytes(format))
    return problem(
      'length',
      LENGTH_OFFSET,
      'Data Length is outside what a frame may hold',
      'Data Length가 허용 범위를 벗어남',
    );
  if (end !== length && bytes[end - 1] !== ETX && endsLikeFrame(bytes, format)) {
    const present = length - headerBytes(format) - TRAILER_BYTES;
    return problem(
      'length',
      LENGTH_OFFSET,
      `Data Length calls for ${header.dataBytes} bytes of data, but the frame has ${present}`,
      `Data Length는 ${header.dataBytes}바이트이나 실제 데이터는 ${present}바이트`,
    );
  }
  if (end > length)
    return problem(
      'truncated',
      length,
      `The frame ends after ${length} of its ${end} bytes`,
      `${end}바이트 중 ${length}바이트만 수신`,
    );
  const last = hexLiteral(bytes[end - 1] ?? 0);
  if (bytes[end - 1] !== ETX)
    return problem('etx', end - 1, `${last} stands where ETX (0x03) belongs`, `ETX(0x03) 자리에 ${last}`);
  if (!crcFits(format.dialect.crc, bytes, 0, end)) return crcProblem(bytes.subarray(0, end), format);
  if (end < length) return problem('trailing', end, 'More bytes follow the ETX', 'ETX 뒤에 바이트가 더 있음');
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
    ? text(`; it is right for crc: ${fitsCrc}`, `. crc: ${fitsCrc} 설정이면 일치`)
    : swapped
      ? text('; the low byte must go first', '. 하위 바이트를 먼저 전송해야 함')
      : text('', '');
  return {
    ...problem(
      'crc',
      at,
      `The CRC is ${found}, but ${dialect.crc} gives ${wanted}${hint.en}`,
      `CRC 불일치: 수신 ${found}, ${dialect.crc} 계산값 ${wanted}${hint.ko}`,
    ),
    ...(fitsCrc && { fitsCrc }),
  };
}
