/** An offset, then bytes singly or in groups. Seven digits are the offset of `od` or of a plain `hexdump`. */
const ROW =
  /^(\s*)((?:0x)?[0-9a-f]{4,16}(?:h?:\s+|\s{2,})|[0-9a-f]{7} |[0-9a-f]{6,8} (?=[0-9a-f]{2}\b))(.*)$/i;
const GROUP = /^(?:[0-9a-f]{2}){1,4}$/i;
const MAX_ROW_BYTES = 64;
/** Limits the expansion of a `*` row to far more than any frame can hold. */
const MAX_REPEATED_BYTES = 4096;

type DumpRow = { offset: string; bytes: number[]; padded: boolean };

/** Reads the rows of xxd, hexdump, od, tcpdump, Format-Hex and Wireshark, with their offsets and text columns. */
export class HexDumpReader {
  private last: DumpRow | undefined;
  private radix = 16;
  private repeating = false;

  /** Returns undefined for a line that is not part of a dump. `retract` means that the previous byte was padding. */
  read(line: string): { bytes: number[]; indent?: number; retract?: boolean } | undefined {
    const { last } = this;
    const alone = line.trim();
    if (last && alone === '*') {
      this.repeating = true;
      return { bytes: [] };
    }
    if (alone.length === last?.offset.length && /^[0-9a-f]+$/i.test(alone)) {
      this.last = undefined;
      return {
        bytes: this.expandRepeats(last, alone),
        retract: last.padded && parseInt(alone, this.radix) % 2 === 1,
      };
    }

    const [, indent = '', head = '', body = ''] = ROW.exec(line) ?? [];
    const offset = /^(?:0x)?([0-9a-f]+)/i.exec(head)?.[1] ?? '';
    // `od` and plain `hexdump` print 16-bit words, low byte last.
    const words = offset.length === 7 && /^[0-9a-f]{4}\b/i.test(body);
    const bytes = rowBytes(body, words);
    if (!bytes) return undefined;
    if (last && !this.repeating && parseInt(last.offset, 16) === 0)
      this.radix = [16, 8, 10].find((radix) => parseInt(offset, radix) === last.bytes.length) ?? 16;
    this.last = { offset, bytes, padded: words };
    return { bytes: [...(last ? this.expandRepeats(last, offset) : []), ...bytes], indent: indent.length };
  }

  /** Returns the bytes of the rows that a `*` stands for. */
  private expandRepeats({ offset, bytes }: DumpRow, nextOffset: string): number[] {
    if (!this.repeating) return [];
    this.repeating = false;
    const count = parseInt(nextOffset, this.radix) - parseInt(offset, this.radix) - bytes.length;
    const length = Math.min(count, MAX_REPEATED_BYTES);
    return Array.from({ length }, (_, at) => bytes[at % bytes.length] ?? 0);
  }
}

function rowBytes(body: string, swapped: boolean): number[] | undefined {
  const bytes: number[] = [];
  for (const { 0: group, index } of body.matchAll(/(?:[^\s-]|(?<![0-9a-f])-)+/gi)) {
    if (!GROUP.test(group) || isTextColumn(body.slice(index), bytes)) {
      // A word straight after a number, as in "0012  13 bytes", means that the line is prose.
      return bytes.length >= 8 || (bytes.length > 0 && /\s\s$/.test(body.slice(0, index)))
        ? bytes
        : undefined;
    }
    const read = (group.match(/../g) ?? []).map((pair) => parseInt(pair, 16));
    if (bytes.push(...(swapped ? read.reverse() : read)) > MAX_ROW_BYTES) return undefined;
  }
  return bytes.length > 0 ? bytes : undefined;
}

/** The text column can look like hex digits. It is recognised by being the row's bytes as characters. */
function isTextColumn(rest: string, bytes: number[]): boolean {
  const shown = String.fromCharCode(...bytes.map((byte) => (byte >= 0x20 && byte < 0x7f ? byte : 0x2e)));
  return bytes.length > 0 && rest.replace(/\s/g, '') === shown.replace(/\s/g, '');
}
