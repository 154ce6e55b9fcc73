import { type Text, translate } from '@gwanje/texts';
import { type ElementKind, type Indication, INDICATIONS } from '@gwanje/protocol';

type Conditions = Record<string, Text>;

/** Conditions that are bits of the kind's state byte, with the standard's labels. */
function indicationLabels(kind: ElementKind, ...flags: string[]): Conditions {
  const table: readonly Indication[] = INDICATIONS[kind];
  return Object.fromEntries(
    table.filter(({ flag }) => flags.includes(flag)).map(({ flag, on }) => [flag, on]),
  );
}

const TRACK_CONDITIONS: Conditions = {
  falseDrop: translate('simulator.condition.falseDrop'),
  falseRestore: translate('simulator.condition.falseRestore'),
  shunted: translate('simulator.condition.shunted'),
  noDetection: translate('simulator.condition.noDetection'),
};

const CONDITIONS: Partial<Record<ElementKind, Conditions>> = {
  track: TRACK_CONDITIONS,
  blockTrack: TRACK_CONDITIONS,
  switch: {
    failed: translate('simulator.condition.detectionLost'),
    relayFailed: translate('simulator.condition.relayFailed'),
  },
  mainSignal: indicationLabels('mainSignal', 'failed'),
  stationBlockSignal: indicationLabels('stationBlockSignal', 'failed'),
  blockSignal: indicationLabels('blockSignal', 'failed'),
  shuntSignal: indicationLabels('shuntSignal', 'failed'),
  crossing: indicationLabels('crossing', 'failed'),
  heater: indicationLabels('heater', 'failed'),
  power: indicationLabels('power', 'n1Lost', 'n2Lost', 'rectifierFailed', 'upsFailed'),
  misc: indicationLabels('misc', 'doorOpen', 'southPowerFailed', 'northPowerFailed', 'fuseFailed'),
  obstacleDetector: indicationLabels('obstacleDetector', 'failed', 'protectionReleased'),
  dragDetector: indicationLabels('dragDetector', 'failed', 'confirmed'),
  neutralSection: {
    ...indicationLabels('neutralSection', 'failed'),
    standby: translate('simulator.condition.standby'),
  },
};

/** The faults and other outside conditions that the trainer can set on an element of this kind. */
export const conditionsOf = (kind: ElementKind): Conditions => CONDITIONS[kind] ?? {};
