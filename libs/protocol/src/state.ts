import type { ElementKind, SignalKind } from './tables/elements';
import { type Indication, INDICATIONS, LDTS_INDICATIONS } from './tables/indications';

export const ASPECTS = ['R', 'YY', 'Y', 'YG', 'G'] as const;
export type Aspect = (typeof ASPECTS)[number];

/** The flags that show each aspect (3.7 2). Block and shunt signals have only `proceed`. */
export const ASPECT_FLAGS: Record<Aspect, { proceed: boolean; yellow: boolean; twoLamps: boolean }> = {
  R: { proceed: false, yellow: false, twoLamps: false },
  YY: { proceed: true, yellow: false, twoLamps: true },
  Y: { proceed: true, yellow: true, twoLamps: false },
  YG: { proceed: true, yellow: true, twoLamps: true },
  G: { proceed: true, yellow: false, twoLamps: false },
};

export type SwitchPosition = 'normal' | 'reverse';

interface DerivedSwitchState {
  /** Null unless exactly one side is detected. */
  position: SwitchPosition | null;
  /** The sides on which a failed switch shows its mismatch; empty while it is healthy. */
  mismatch: SwitchPosition[];
}

type DerivedState<K extends ElementKind> = K extends SignalKind
  ? { aspect: Aspect }
  : K extends 'switch'
    ? DerivedSwitchState
    : K extends 'track' | 'blockTrack'
      ? { fault: 'falseDrop' | 'falseRestore' | null }
      : unknown;

type FlagOf<K extends ElementKind> = (typeof INDICATIONS)[K][number]['flag'];
export type FlagsOf<K extends ElementKind> = Record<FlagOf<K>, boolean>;

/** A state byte, decoded: its flags, and what the standard derives from them. */
export type StateOf<K extends ElementKind> = { [Kind in ElementKind]: FlagsOf<Kind> & DerivedState<Kind> }[K];
type LdtsStatus = Record<(typeof LDTS_INDICATIONS)[number]['flag'], boolean>;

type Flags = Partial<Record<string, boolean>>;

export function flagIsOn(indication: Indication, raw: number): boolean {
  return ((raw >> indication.bit) & 1) === (indication.polarity === 'high' ? 1 : 0);
}

function decodeFlags(table: readonly Indication[], raw: number): Flags {
  const flags: Flags = {};
  for (const indication of table) flags[indication.flag] = flagIsOn(indication, raw);
  return flags;
}

function encodeFlags(table: readonly Indication[], flags: Flags): number {
  let raw = 0;
  for (const { flag, bit, polarity } of table) {
    if ((flags[flag] === true) === (polarity === 'high')) raw |= 1 << bit;
  }
  return raw;
}

function aspectOf({ proceed, yellow, twoLamps }: Flags): Aspect {
  if (!proceed) return 'R';
  if (yellow) return twoLamps ? 'YG' : 'Y';
  return twoLamps ? 'YY' : 'G';
}

function deriveSwitchState(flags: Flags): DerivedSwitchState {
  const { normal, reverse, failed, calledNormal, calledReverse } = flags;
  const position = normal === reverse ? null : normal ? 'normal' : 'reverse';
  if (!failed) return { position, mismatch: [] };
  if (calledNormal === calledReverse) return { position, mismatch: ['normal', 'reverse'] };
  return { position, mismatch: [calledNormal ? 'normal' : 'reverse'] };
}

function deriveState(kind: ElementKind, flags: Flags): object {
  switch (kind) {
    case 'mainSignal':
    case 'stationBlockSignal':
    case 'blockSignal':
    case 'shuntSignal':
      return { aspect: aspectOf(flags) };
    case 'switch':
      return deriveSwitchState(flags);
    case 'track':
    case 'blockTrack':
      return { fault: !flags.failed ? null : flags.occupied ? 'falseDrop' : 'falseRestore' };
    default:
      return {};
  }
}

export function decodeState<K extends ElementKind>(kind: K, raw: number): StateOf<K> {
  const flags = decodeFlags(INDICATIONS[kind], raw);
  return Object.assign(flags, deriveState(kind, flags)) as StateOf<K>;
}

/** Absent flags are false, so `{}` gives a healthy element at rest. */
export function encodeState<K extends ElementKind>(kind: K, flags: Partial<FlagsOf<K>>): number {
  return encodeFlags(INDICATIONS[kind], flags);
}

/** The bits that hold the given flags, and their value: `(raw & mask) === value` tests for them. */
export function maskOf<K extends ElementKind>(
  kind: K,
  flags: Partial<FlagsOf<K>>,
): { mask: number; value: number } {
  const given: Flags = flags;
  let mask = 0;
  for (const { flag, bit } of INDICATIONS[kind]) if (given[flag] !== undefined) mask |= 1 << bit;
  return { mask, value: encodeState(kind, flags) & mask };
}

export function decodeLdtsStatus(raw: number): LdtsStatus {
  return decodeFlags(LDTS_INDICATIONS, raw) as LdtsStatus;
}

export function encodeLdtsStatus(flags: Partial<LdtsStatus>): number {
  return encodeFlags(LDTS_INDICATIONS, flags);
}
