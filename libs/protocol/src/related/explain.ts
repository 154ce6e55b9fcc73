import { pluralize, type Text, translate } from '@gwanje/texts';
import type { PayloadProblem } from '../codec/decode';
import type { ExplainContext, FrameExplanation, FrameProblem } from '../explain/explanation';
import { bilingual, FieldList } from '../explain/field-list';
import type { FrameFault } from '../frames/framing';
import { hexLiteral, toHex } from '../hex';
import type { FrameDescription, RelatedProtocol } from './protocol';

export const UNKNOWN_MESSAGE = translate('frame.unknownMessage');

export function noiseExplanation({ length }: Uint8Array): FrameExplanation {
  const text = translate('frameError.noise', { bytes: pluralize(length, 'byte'), length });
  return unreadable(translate('frame.noise'), { code: 'noise', offset: 0, text });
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
    return unreadable(translate('frame.partOfAFrame'), framingProblem(fault, bytes, end));

  const frame = bytes.subarray(0, end);
  const list = new FieldList((id) => context.elementById?.(id, undefined));
  const { gist, notes = [], summary, ...reading } = protocol.describe(frame, list, context);
  const trailing = end < bytes.length ? translate('frameError.afterFrame') : undefined;
  const problem: FrameProblem | undefined = fault
    ? protocol.checkProblem(frame, context)
    : (reading.problem ?? (trailing && { code: 'trailing', offset: end, text: trailing }));
  const common = { ...reading, fields: list.fields, problem };
  if (!problem) return { ...common, ok: true, gist, summary, notes };
  // The frames printed in the papers have wrong CRCs, so such a frame is still explained, but marked as unproven.
  const unproven =
    fault && gist && summary.en ? [bilingual`${summary} (${translate('frame.unproven')})`] : [];
  return { ...common, ok: false, unproven: gist, summary: problem.text, notes: [...unproven, ...notes] };
}

/** Lists the data of a frame that did not decode. `offsets` are those of its function code, length and data. */
export function listUndecodedData(
  { code, text, dataOffset = 0 }: PayloadProblem,
  data: Uint8Array,
  list: FieldList,
  offsets: { code: number; length: number; data: number },
): Pick<FrameDescription, 'summary' | 'problem'> {
  if (data.length > 0) list.add(data.length, translate('frame.data'), toHex(data));
  const places = {
    unknownType: offsets.code,
    wrongLength: offsets.length,
    wrongValue: offsets.data + dataOffset,
  };
  return { summary: text, problem: { code, offset: places[code], text } };
}

function unreadable(name: Text, problem: FrameProblem): FrameExplanation {
  return { ok: false, name, summary: problem.text, fields: [], problem, notes: [] };
}

function framingProblem(code: Exclude<FrameFault, 'crc'>, bytes: Uint8Array, end: number): FrameProblem {
  if (code === 'truncated') return { code, offset: end, text: translate('frameError.cutShort', { end }) };
  const last = hexLiteral(bytes[end - 1] ?? 0);
  const text = code === 'etx' ? translate('frameError.etx', { last }) : translate('frameError.headerLength');
  return { code, offset: end - 1, text };
}
