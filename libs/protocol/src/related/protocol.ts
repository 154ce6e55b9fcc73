import { type Text, translate } from '@gwanje/texts';
import type { PayloadProblem } from '../codec/decode';
import type { WireFormat } from '../dialect';
import type { ExplainContext, FrameExplanation, FrameProblem } from '../explain/explanation';
import type { FieldList } from '../explain/field-list';
import type { Framing } from '../frames/framing';

/** A value that a paper leaves out. Its default is our assumption, and fits only the simulator. */
export interface SettingDefinition {
  default: number;
  min: number;
  max: number;
  /** No two function codes of a link may be the same. */
  isFunction?: true;
  /** Values that may not be used, because they mean something else. */
  never?: readonly number[];
  /** The names that a territory file uses. The value is then an index into this list. */
  choices?: readonly string[];
}

export const setting = (value: number, min: number, max: number): SettingDefinition => ({
  default: value,
  min,
  max,
});

export const choice = <Word extends string>(choices: readonly Word[], usual: Word): SettingDefinition => ({
  ...setting(choices.indexOf(usual), 0, choices.length - 1),
  choices,
});

export function settingsOf<Name extends string>(
  table: Record<Name, SettingDefinition>,
  { terms }: Pick<WireFormat, 'terms'>,
): Record<Name, number> {
  const values = {} as Record<Name, number>;
  for (const name in table) values[name] = terms?.settings[name] ?? table[name].default;
  return values;
}

/** The description of a complete frame. It has either a `gist` or a `problem`. */
export interface FrameDescription extends Pick<
  FrameExplanation,
  'seq' | 'code' | 'name' | 'summary' | 'gist' | 'problem' | 'nextPosition'
> {
  notes?: Text[];
}

/** What a protocol's point map may hold. */
export interface PointMapRules {
  /** A code stands for one value and counts from 1. A byte of a map has eight bits and counts from 0. */
  cells: 'codes' | 'bytes';
  lastPlace(settings: Partial<Record<string, number>>): number;
  hasControls?: true;
  hasTwcs?: true;
  /** The published codes, each with the flag that it shows. */
  mnemonics?: Partial<Record<string, string>>;
  /** Set where codes are of tracks, and are numbered separately for each of these prefixes. */
  types?: readonly string[];
}

/** The wire format of a protocol that is related to the standard. */
export interface RelatedProtocol {
  settings: Record<string, SettingDefinition>;
  dialect: readonly ('crc' | 'byteOrder')[];
  hasStandby?: true;
  /** Absent where frames carry element IDs. */
  chart?: PointMapRules;
  framing(format: WireFormat): Framing;
  /** Lists every field of a complete frame, whether or not its check bytes are right. */
  describe(frame: Uint8Array, list: FieldList, context: ExplainContext): FrameDescription;
  /** Explains what is wrong with a frame's check bytes. */
  checkProblem(frame: Uint8Array, format: WireFormat): FrameProblem;
}

export const unknownFunction = (code: string): PayloadProblem => ({
  code: 'unknownType',
  text: translate('frameError.unknownFunction', { code }),
});
