import { joinTexts, type Text, translate } from '@gwanje/texts';
import { decodeState, flagIsOn } from './state';
import type { ElementKind } from './tables/elements';
import { type Indication, INDICATIONS, LDTS_INDICATIONS } from './tables/indications';

export const TRACK_FAULT_NAMES: Record<'falseDrop' | 'falseRestore', Text> = {
  falseDrop: translate('elementState.falseDrop'),
  falseRestore: translate('elementState.falseRestore'),
};

interface BitDescription {
  bit: number;
  mnemonic: string;
  flag: string;
  /** The bit as it is on the wire. */
  value: 0 | 1;
  /** The flag, with the bit's polarity applied. */
  on: boolean;
  fault: boolean;
  text: Text;
}

function describeTable(table: readonly Indication[], raw: number): BitDescription[] {
  return table.map((indication) => {
    const { bit, mnemonic, flag } = indication;
    const on = flagIsOn(indication, raw);
    const value = (raw >> bit) & 1 ? 1 : 0;
    const text = on ? indication.on : indication.off;
    return { bit, mnemonic, flag, value, on, fault: on === indication.faultWhen, text };
  });
}

/** Every bit that the standard defines for the kind, lowest first. */
export function describeBits(kind: ElementKind, raw: number): BitDescription[] {
  return describeTable(INDICATIONS[kind], raw);
}

export function describeLdtsBits(raw: number): BitDescription[] {
  return describeTable(LDTS_INDICATIONS, raw);
}

/** Describes a state in a few words: the main indication first, then anything unusual. */
export function describeState(kind: ElementKind, raw: number): Text {
  const bits = describeBits(kind, raw);
  const always = (flag: string): Text[] => bits.filter((bit) => bit.flag === flag).map((bit) => bit.text);
  const ifOn = (...flags: string[]): Text[] =>
    flags.flatMap((flag) => bits.filter((bit) => bit.on && bit.flag === flag).map((bit) => bit.text));
  const allOn = ifOn(...bits.map((bit) => bit.flag));

  switch (kind) {
    case 'mode':
      return joinTexts([
        ...orElse(ifOn('local', 'ctc', 'rc'), translate('elementState.noMode')),
        ...ifOn('localRequested', 'ctcRequested', 'rcRequested'),
      ]);
    case 'switch':
      return joinTexts([
        ...orElse(
          ifOn('normal', 'reverse', 'movingNormal', 'movingReverse'),
          translate('elementState.notDetected'),
        ),
        ...ifOn('locked', 'failed'),
        ...decodeState(kind, raw).mismatch.map((side) => translate(`elementState.mismatch.${side}`)),
      ]);
    case 'mainSignal':
    case 'stationBlockSignal':
      return joinTexts([
        translate(`aspect.${decodeState(kind, raw).aspect}`),
        ...ifOn('callOn', 'requested', 'approachLocked', 'fleet', 'failed'),
      ]);
    case 'blockSignal':
    case 'shuntSignal':
      return joinTexts([...always('proceed'), ...ifOn('unguided', 'requested', 'approachLocked', 'failed')]);
    case 'route':
    case 'shuntRoute':
      return joinTexts([...always('set'), ...ifOn('fleet')]);
    case 'track':
    case 'blockTrack': {
      const { fault, signalCleared } = decodeState(kind, raw);
      return joinTexts([
        ...always('occupied'),
        ...ifOn(signalCleared ? 'signalCleared' : 'routeLocked', 'releasable'),
        ...(fault ? [TRACK_FAULT_NAMES[fault]] : []),
      ]);
    }
    case 'heater':
      return joinTexts([...always('running'), ...ifOn('requested', 'failed')]);
    case 'allStop':
      return joinTexts(always('on'));
    case 'blockDirection':
      return joinTexts(orElse(allOn, translate('elementState.notSet')));
    case 'eis':
      return joinTexts([
        ...ifOn('system1Online', 'system2Online', 'system1Failed', 'system2Failed'),
        ...bits.filter((bit) => bit.flag.endsWith('Running') && !bit.on).map((bit) => bit.text),
        ...((raw & 0x82) === 0 ? [NONE_ONLINE] : []),
      ]);
    default:
      return joinTexts(orElse(allOn, translate('elementState.healthy')));
  }
}

export function describeLdtsStatus(raw: number): Text {
  const on = describeLdtsBits(raw).filter((bit) => bit.on);
  const online = on.filter((bit) => !bit.fault).map((bit) => bit.text);
  return joinTexts([...orElse(online, NONE_ONLINE), ...on.filter((bit) => bit.fault).map((bit) => bit.text)]);
}

const NONE_ONLINE = translate('elementState.noneOnline');

function orElse(parts: Text[], fallback: Text): Text[] {
  return parts.length > 0 ? parts : [fallback];
}
