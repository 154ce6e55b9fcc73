import { dialectInUse, hexByte, MESSAGES, toHex, type WireFormat } from '@gwanje/protocol';
import type { Language } from '@gwanje/texts';
import type { DetectedFormat } from './detect-format';
import type { CaptureEntry } from './explain-capture';

const BYTES_PER_ROW = 32;
const MAX_NOISE_SHOWN = 512;
const INDENT = '    ';

const shownBytes = ({ kind, bytes }: CaptureEntry): Uint8Array =>
  bytes.subarray(0, kind === 'frame' ? undefined : MAX_NOISE_SHOWN);

export function formatEntryAsJson(
  entry: CaptureEntry,
  { profile, dialect }: WireFormat,
  language: Language,
): string {
  const { ok, seq, code, stationNo, message, summary, fields, problem, notes } = entry.explanation;
  const { gist, unproven } = entry.explanation;
  return JSON.stringify(
    {
      ok,
      seq: seq ?? null,
      type: code ?? null,
      stationNo,
      name: (message ?? (gist ?? unproven)?.message)?.type,
      sender: message ? MESSAGES[message.type].sender : gist?.sender,
      summary: summary[language],
      message: message ?? gist?.message,
      unproven: unproven?.message,
      problem: problem && { ...problem, text: problem.text[language] },
      notes: notes.map((note) => note[language]),
      line: entry.origin.line,
      time: entry.origin.time,
      mark: entry.stream.mark,
      offset: entry.offset,
      length: entry.bytes.length,
      hex: toHex(shownBytes(entry)),
      fields: fields.map((field) => ({ ...field, name: field.name[language], value: field.value[language] })),
      profile,
      dialect,
    },
    bytesAsNumbers,
  );
}

const bytesAsNumbers = (_: string, value: unknown): unknown =>
  value instanceof Uint8Array ? [...value] : value;

export function formatEntryAsText(entry: CaptureEntry, language: Language, withFields: boolean): string {
  const { explanation, origin, stream, offset, bytes } = entry;
  const { seq, code, stationNo, name, summary, fields, problem, notes } = explanation;
  const heading = [
    origin.line === undefined ? `offset ${offset}` : `line ${origin.line}`,
    origin.time,
    stream.mark,
    stationNo === undefined ? undefined : `station ${stationNo}`,
    seq === undefined ? undefined : `seq ${seq}`,
    (code === undefined ? '' : `0x${hexByte(code)} `) + name[language],
  ];
  const contents = problem || !summary[language] ? '' : `: ${summary[language]}`;
  const lines = [heading.filter(Boolean).join('  ') + contents];

  const visible = shownBytes(entry);
  const faultAt = problem && Math.min(problem.offset, visible.length);
  const faultRow =
    faultAt === undefined ? -1 : Math.floor(Math.min(faultAt, visible.length - 1) / BYTES_PER_ROW);
  for (let row = 0; row * BYTES_PER_ROW < visible.length; row++) {
    const start = row * BYTES_PER_ROW;
    lines.push(INDENT + toHex(visible.subarray(start, start + BYTES_PER_ROW)));
    if (problem && row === faultRow)
      lines.push(
        `${INDENT}${'   '.repeat((faultAt ?? 0) - start)}^^ byte ${problem.offset}: ${problem.text[language]}`,
      );
  }
  if (visible.length < bytes.length) lines.push(`${INDENT}…`);
  for (const { offset, length, name, value } of withFields ? fields : []) {
    const hex = toHex(bytes.subarray(offset, offset + Math.min(length, 5)));
    lines.push(
      `${INDENT}${String(offset).padStart(3)}  ${hex.padEnd(14)}  ${name[language]}: ${value[language]}`,
    );
  }
  return [...lines, ...notes.map((note) => `${INDENT}! ${note[language]}`)].join('\n');
}

export function describeFormat({ assumed, ...format }: DetectedFormat): string {
  return Object.entries({ profile: format.profile, ...dialectInUse(format) })
    .map(([name, value]) => `${name}: ${value}${assumed.some((each) => each === name) ? ' (assumed)' : ''}`)
    .join(', ');
}
