import { type Text, translate } from '@gwanje/texts';
import { CRC_VARIANTS, type CrcVariant } from '../dialect';
import type { FrameProblem } from '../explain/explanation';
import { type FieldList, untranslated } from '../explain/field-list';
import { crc16 } from '../frames/crc';
import { ETX, type Frame, STX } from '../frames/frame';
import { type FrameFault, type Framing, nextStx } from '../frames/framing';
import { hexLiteral, toHex } from '../hex';
import { bytesOf } from '../codec/bytes';

/** Limits the search for a CRC over part of a frame, because one of many spans would match by chance. */
const MAX_PARTIAL_SPAN = 16;

export const lowFirst = (crc: number): number[] => [crc & 0xff, crc >> 8];

interface EnvelopeLayout {
  /** STX included. */
  headerBytes: number;
  maxDataBytes: number;
  /** Reads the header. `dataBytes` is outside 0 to `maxDataBytes` when the length is wrong. */
  header(bytes: Uint8Array, start: number): Omit<Frame, 'data'> & { dataBytes: number };
  isKnownCode(code: number): boolean;
  crc: CrcVariant;
  /** The first byte that the CRC covers. The last is the last of the data. */
  crcFrom: number;
  /** The ways in which a CRC may be written, all of one length. We send the first. */
  crcForms: (crc: number) => number[][];
  hasEtx: boolean;
}

/** The framing that four related protocols share: STX, a header with a length, data, a CRC and perhaps ETX. */
export class Envelope implements Framing {
  readonly nextStart = nextStx;
  private readonly crcBytes: number;
  private readonly trailerBytes: number;

  constructor(private readonly layout: EnvelopeLayout) {
    this.crcBytes = layout.crcForms(0)[0]?.length ?? 0;
    this.trailerBytes = this.crcBytes + Number(layout.hasEtx);
  }

  /** `header` is what follows STX. */
  encode(header: number[], data: ArrayLike<number>): Uint8Array {
    const { layout } = this;
    if (data.length > layout.maxDataBytes)
      throw new RangeError(`${data.length} bytes of data do not fit in a frame`);
    const body = bytesOf([STX, ...header, ...Array.from(data)]);
    const [crc = []] = layout.crcForms(crc16(layout.crc, body, layout.crcFrom));
    return Uint8Array.of(...body, ...crc, ...(layout.hasEtx ? [ETX] : []));
  }

  checkFrame(bytes: Uint8Array, start: number): { end: number; fault?: FrameFault } {
    const { layout } = this;
    const dataStart = start + layout.headerBytes;
    if (dataStart > bytes.length) return { end: bytes.length, fault: 'truncated' };
    const { dataBytes } = layout.header(bytes, start);
    if (dataBytes < 0 || dataBytes > layout.maxDataBytes) return { end: dataStart, fault: 'length' };
    const crcAt = dataStart + dataBytes;
    const end = crcAt + this.trailerBytes;
    if (end > bytes.length) return { end: bytes.length, fault: 'truncated' };
    if (layout.hasEtx && bytes[end - 1] !== ETX) return { end, fault: 'etx' };
    const crc = crc16(layout.crc, bytes, start + layout.crcFrom, crcAt);
    return this.isWrittenAt(crc, bytes, crcAt) ? { end } : { end, fault: 'crc' };
  }

  read(bytes: Uint8Array): Frame {
    const { headerBytes } = this.layout;
    const { dataBytes, ...address } = this.layout.header(bytes, 0);
    return { ...address, data: bytes.slice(headerBytes, headerBytes + dataBytes) };
  }

  credibleLength(bytes: Uint8Array, start: number): number | undefined {
    const { layout } = this;
    if (start + layout.headerBytes > bytes.length) return undefined;
    const { code, dataBytes } = layout.header(bytes, start);
    const credible = dataBytes >= 0 && dataBytes <= layout.maxDataBytes && layout.isKnownCode(code);
    return credible ? layout.headerBytes + dataBytes + this.trailerBytes : undefined;
  }

  listTrailer(frame: Uint8Array, list: FieldList): void {
    const at = frame.length - this.trailerBytes;
    list.add(this.crcBytes, untranslated('CRC'), toHex(frame.subarray(at, at + this.crcBytes)));
    if (this.layout.hasEtx) list.add(1, untranslated('ETX'), hexLiteral(ETX));
  }

  /** `span` describes the bytes that the CRC should cover. */
  crcProblem(frame: Uint8Array, span = translate('frameError.wholeFrame')): FrameProblem {
    const { crc, crcFrom, crcForms } = this.layout;
    const at = frame.length - this.trailerBytes;
    const found = frame.subarray(at, at + this.crcBytes);
    const wanted = toHex(Uint8Array.from(crcForms(crc16(crc, frame, crcFrom, at))[0] ?? []));
    const fitsCrc = CRC_VARIANTS.find((each) => this.isWrittenAt(crc16(each, frame, crcFrom, at), frame, at));
    const hint = fitsCrc
      ? translate('frameError.hint.otherCrc', { fitsCrc })
      : found.every((byte) => byte === 0)
        ? translate('frameError.hint.zeroCrc')
        : this.describeOtherSpan(frame, at);
    const text = translate('frameError.crcOverSpan', { found: toHex(found), span, crc, wanted, hint });
    return { code: 'crc', offset: at, text, ...(fitsCrc && { fitsCrc }) };
  }

  private describeOtherSpan(frame: Uint8Array, crcAt: number): Text {
    for (let end = crcAt; end > 2; end = Math.min(end - 1, MAX_PARTIAL_SPAN)) {
      for (let from = 0; from < Math.min(end - 1, this.layout.headerBytes); from++) {
        const crc = CRC_VARIANTS.find((each) =>
          this.isWrittenAt(crc16(each, frame, from, end), frame, crcAt),
        );
        if (crc) return translate('frameError.hint.otherSpan', { crc, first: from, last: end - 1 });
      }
    }
    return untranslated('');
  }

  private isWrittenAt(crc: number, bytes: Uint8Array, at: number): boolean {
    return this.layout.crcForms(crc).some((form) => form.every((byte, index) => bytes[at + index] === byte));
  }
}
