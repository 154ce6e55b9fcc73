import type { Text } from '@gwanje/texts';
import type { PayloadProblem } from '../codec/decode';
import type { ExplainContext, FrameExplanation, FrameProblem } from '../explain/explanation';
import { bilingual, FieldList, hexLiteral } from '../explain/field-list';
import type { FrameFault } from '../frames/framing';
import { toHex } from '../hex';
import { text } from '../tables/label';
import type { FrameDescription, RelatedProtocol } from './protocol';

const UNPROVEN = text('unproven', '미검증');

export const UNKNOWN_MESSAGE = text('Unknown message', '정의되지 않은 메시지');

export const FIELD_NAMES = {
  length: text('Length', '길이'),
  seq: text('Sequence No.', '시퀀스 번호'),
  function: text('Function', '기능 코드'),
};

export function noiseExplanation({ length }: Uint8Array): FrameExplanation {
  const count = length === 1 ? '1 byte' : `${length} bytes`;
  const words = text(`${count} outside any frame`, `프레임 밖의 ${length}바이트`);
  return unreadable(text('Noise', '잡음'), { code: 'noise', offset: 0, text: words });
}

export function explainRelatedFrame(
  bytes: Uint8Array,
  context: ExplainContext,
  protocol: RelatedProtocol,
): FrameExplanation {
  const framing = protocol.framing(context);
  if (framing.nextStart(bytes, 0) !== 0) return noiseExplanation(bytes);
  const { end, fault } = framing.checkFrame(bytes, 0);
  if (fault && fault !== 'crc')
    return unreadable(text('Part of a frame', '불완전 프레임'), framingProblem(fault, bytes, end));

  const frame = bytes.subarray(0, end);
  const list = new FieldList((id) => context.elementById?.(id, undefined));
  const { gist, notes = [], summary, ...reading } = protocol.describe(frame, list, context);
  const trailing =
    end < bytes.length ? text('More bytes follow the frame', '프레임 뒤에 바이트가 더 있음') : undefined;
  const problem: FrameProblem | undefined = fault
    ? protocol.checkProblem(frame, context)
    : (reading.problem ?? (trailing && { code: 'trailing', offset: end, text: trailing }));
  const common = { ...reading, fields: list.fields, problem };
  if (!problem) return { ...common, ok: true, gist, summary, notes };
  // The frames printed in the papers have wrong CRCs, so such a frame is still explained, but marked as unproven.
  const unproven = fault && gist && summary.en ? [bilingual`${summary} (${UNPROVEN})`] : [];
  return { ...common, ok: false, unproven: gist, summary: problem.text, notes: [...unproven, ...notes] };
}

/** Lists the data of a frame that did not decode. `offsets` are those of its function code, length and data. */
export function listUndecodedData(
  { code, text: words, dataOffset = 0 }: PayloadProblem,
  data: Uint8Array,
  list: FieldList,
  offsets: { code: number; length: number; data: number },
): Pick<FrameDescription, 'summary' | 'problem'> {
  if (data.length > 0) list.add(data.length, text('Data', '데이터'), toHex(data));
  const places = {
    unknownType: offsets.code,
    wrongLength: offsets.length,
    wrongValue: offsets.data + dataOffset,
  };
  return { summary: words, problem: { code, offset: places[code], text: words } };
}

function unreadable(name: Text, problem: FrameProblem): FrameExplanation {
  return { ok: false, name, summary: problem.text, fields: [], problem, notes: [] };
}

function framingProblem(code: Exclude<FrameFault, 'crc'>, bytes: Uint8Array, end: number): FrameProblem {
  switch (code) {
    case 'truncated':
      return {
        code,
        offset: end,
        text: text(`The frame is cut short after ${end} bytes`, `${end}바이트에서 프레임이 끊김`),
      };
    case 'length':
      return {
        code,
        offset: end - 1,
        text: text('The length in the header does not fit the frame', '헤더의 길이가 프레임과 맞지 않음'),
      };
    case 'etx': {
      const last = hexLiteral(bytes[end - 1] ?? 0);
      return {
        code,
        offset: end - 1,
        text: text(`${last} stands where ETX (0x03) belongs`, `ETX(0x03) 자리에 ${last}`),
      };
    }
  }
}
