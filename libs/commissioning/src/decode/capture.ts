import { stripVTControlCharacters } from 'node:util';
import { decodeText, InputError } from '@gwanje/import';
import { hasFrames } from './detect-format';
import { HexDumpReader } from './hex-dump';
import { readLogLine } from './log-line';
import type { ByteNotation } from './tokens';

/** Where a part of a stream is found in the capture file. */
export interface CapturePosition {
  /** The byte offset in the stream. */
  offset: number;
  /** Orders the parts of all streams as they appear in the file. */
  order: number;
  line?: number;
  time?: string;
}

/** The bytes of one direction of one line. A frame may run over many of the capture's lines. */
export interface CaptureStream {
  mark: string | undefined;
  bytes: Uint8Array;
  origins: CapturePosition[];
}

interface Capture {
  streams: CaptureStream[];
  warnings: string[];
}

const MAX_STREAMS = 32;
const MAX_WARNINGS = 20;
const NOTATIONS: readonly ByteNotation[] = ['hex', 'unpaddedHex', 'decimal'];

/** Reads raw bytes, or text in any common encoding and layout. */
export function readCapture(file: Uint8Array): Capture {
  const whole = { mark: undefined, bytes: file, origins: [{ offset: 0, order: 0 }] };
  const raw = { streams: [whole], warnings: [] };
  if (hasFrames(file)) return raw;
  const text = decodeFileText(file);
  // eslint-disable-next-line no-control-regex -- text files do not hold these characters
  const binary = /[\x00-\x06]/.test(text.slice(0, 4096));
  const containsFrames = ({ streams }: Capture): boolean => streams.some(({ bytes }) => hasFrames(bytes));
  // A terminal's log can hold stray control characters. It still counts as text if it starts with frames in hex.
  if (binary && !containsFrames(readText(text.slice(0, 4096), 'hex'))) return raw;
  let first: Capture | undefined;
  for (const notation of NOTATIONS) {
    const capture = readText(text, notation);
    if (containsFrames(capture)) return capture;
    first ??= capture;
  }
  // Last resort: hex digits whose lines were wrapped in the middle of a byte.
  const unwrapped = /[^0-9a-f\s]/i.test(text) ? undefined : readText(text.replace(/\s/g, ''), 'hex');
  return unwrapped && containsFrames(unwrapped) ? unwrapped : (first ?? raw);
}

function decodeFileText(file: Uint8Array): string {
  let text: string;
  try {
    text = decodeText(file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Only digits and marks matter here, so an unknown code page does no harm.
    text = Buffer.from(file).toString('latin1');
  }
  return stripVTControlCharacters(text.normalize('NFKC')).replace(/\p{Cf}/gu, '');
}

function readText(text: string, notation: ByteNotation): Capture {
  const streams = new Map<string, Omit<CaptureStream, 'bytes'> & { bytes: number[] }>();
  const warnings: string[] = [];
  const dump = new HexDumpReader();
  // A line with no marks of its own continues the one before.
  const current: { mark?: string; port?: string; time?: string; indent?: number } = {};
  let order = 0;

  const add = (bytes: number[], line: number): number[] => {
    // Wireshark distinguishes the two directions only by indenting one.
    const key = `${current.port} ${current.mark ?? current.indent}`;
    let stream = streams.get(key) ?? (streams.size >= MAX_STREAMS ? [...streams.values()].at(-1) : undefined);
    if (!stream) streams.set(key, (stream = { mark: current.mark, bytes: [], origins: [] }));
    if (bytes.length > 0)
      stream.origins.push({ offset: stream.bytes.length, order: order++, line, time: current.time });
    for (const byte of bytes) stream.bytes.push(byte);
    return stream.bytes;
  };

  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const row = notation === 'hex' ? dump.read(line) : undefined;
    if (row) {
      current.indent = row.indent ?? current.indent;
      const bytes = add(row.bytes, index + 1);
      if (row.retract) bytes.pop();
      continue;
    }
    const { time, port, parts, typos } = readLogLine(line, notation);
    current.time = time ?? current.time;
    for (const { mark, bytes } of parts) {
      if (mark) Object.assign(current, { mark, port });
      if (bytes.length > 0) add(bytes, index + 1);
    }
    for (const typo of typos)
      if (warnings.length < MAX_WARNINGS)
        warnings.push(`line ${index + 1}: "${typo}" is not a byte, and was left out`);
  }
  return {
    streams: [...streams.values()].map((stream) => ({ ...stream, bytes: Uint8Array.from(stream.bytes) })),
    warnings,
  };
}
