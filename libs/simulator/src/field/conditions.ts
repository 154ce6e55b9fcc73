import type { Text } from '@gwanje/texts';
import { type ElementKind, type Indication, INDICATIONS } from '@gwanje/protocol';
import { say } from '../refusal';

type Conditions = Record<string, Text>;

/** The kind's own bits, with the standard's words. */
function bits(kind: ElementKind, ...flags: string[]): Conditions {
  const table: readonly Indication[] = INDICATIONS[kind];
  return Object.fromEntries(
    table.filter(({ flag }) => flags.includes(flag)).map(({ flag, on }) => [flag, on]),
  );
}

const TRACK: Conditions = {
  falseDrop: say('false drop', '부정낙하'),
  falseRestore: say('false restore', '부정복구'),
  shunted: say('occupied by a works vehicle', '작업 차량 점유'),
  noDetection: say('misses trains, and shows no fault', '열차 미검지(장애 표시 없음)'),
};

const CONDITIONS: Partial<Record<ElementKind, Conditions>> = {
  track: TRACK,
  blockTrack: TRACK,
  switch: {
    failed: say('detection lost', '불일치'),
    relayFailed: say('control relay failed', '제어 계전기 고장'),
  },
  mainSignal: bits('mainSignal', 'failed'),
  stationBlockSignal: bits('stationBlockSignal', 'failed'),
  blockSignal: bits('blockSignal', 'failed'),
  shuntSignal: bits('shuntSignal', 'failed'),
  crossing: bits('crossing', 'failed'),
  heater: bits('heater', 'failed'),
  power: bits('power', 'n1Lost', 'n2Lost', 'rectifierFailed', 'upsFailed'),
  misc: bits('misc', 'doorOpen', 'southPowerFailed', 'northPowerFailed', 'fuseFailed'),
  obstacleDetector: bits('obstacleDetector', 'failed', 'protectionReleased'),
  dragDetector: bits('dragDetector', 'failed', 'confirmed'),
  neutralSection: { ...bits('neutralSection', 'failed'), standby: say('on standby', '대기') },
};

/** What can be done to an element of a kind from outside the interlocking, by name. */
export const conditionsOf = (kind: ElementKind): Conditions => CONDITIONS[kind] ?? {};
