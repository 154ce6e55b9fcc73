import type { PayloadProblem } from '../codec/decode';
import type { WireFormat } from '../dialect';
import type { ExplainContext, FrameProblem, Gist } from '../explain/explanation';
import type { FieldList } from '../explain/field-list';
import type { Framing } from '../frames/framing';
import { text, type Text } from '../text';

/** A value that a paper leaves out. Its default is our assumption, and fits only the simulator. */
export interface Setting {
  default: number;
  min: number;
  max: number;
  /** No two function codes of a link may be the same. */
  isFunction?: true;
}

export const functionCode = (value: number, max = 0xff): Setting => ({
  default: value,
  min: 0,
  max,
  isFunction: true,
});
export const setting = (value: number, min: number, max: number): Setting => ({ default: value, min, max });

export function settingsOf<Name extends string>(
  table: Record<Name, Setting>,
  { terms }: Pick<WireFormat, 'terms'>,
): Record<Name, number> {
  const values = {} as Record<Name, number>;
  for (const name in table) values[name] = terms?.settings[name] ?? table[name].default;
  return values;
}

/** What a frame that is whole says. It has a `gist` or a `problem`. */
export interface Reading {
  seq?: number;
  code?: number;
  name: Text;
  summary: Text;
  gist?: Gist;
  problem?: FrameProblem;
  notes?: Text[];
  nextPosition?: number;
}

/** One of the standard's relatives, as far as bytes go. */
export interface RelatedProtocol {
  settings: Record<string, Setting>;
  /** The settings of the dialect that it heeds. */
  dialect: readonly ('crc' | 'byteOrder')[];
  framing(format: WireFormat): Framing;
  /** Lists every field of a frame that is whole, whether or not its check bytes are right. */
  describe(frame: Uint8Array, list: FieldList, context: ExplainContext): Reading;
  /** What is wrong with the check bytes of such a frame. */
  checkProblem(frame: Uint8Array, format: WireFormat): FrameProblem;
}

export const wrongLength = ({ en, ko }: Text, length: number): PayloadProblem => ({
  code: 'wrongLength',
  text: text(`${en}: ${length} is a wrong length for its data`, `${ko}: 데이터 길이 ${length} 오류`),
});

export const unknownFunction = (code: string): PayloadProblem => ({
  code: 'unknownType',
  text: text(
    `${code} is none of the link's function codes; see its settings`,
    `${code}: 링크 설정(settings)에 없는 기능 코드`,
  ),
});
