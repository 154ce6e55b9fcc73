import { describe, expect, test } from 'vitest';
import { actionsOf, requestFor } from '../actions';
import { describeEvent } from '../describe-event';
import { describeState } from '../describe-state';
import { decodeLdtsStatus, decodeState, encodeState, maskOf } from '../state';
import { ACTION_NAMES, ACTIONS, type Action } from './actions';
import { ELEMENT_KINDS, type ElementKind, type NamedElement } from './elements';
import { EVENTS } from './events';

describe('3.6: controls', () => {
  const CONTROLS: [Action, ElementKind, code: number, state: number][] = [
    ['mode.toLocal', 'mode', 1, 0x01],
    ['mode.emergencyCtc', 'mode', 1, 0x02],
    ['mode.emergencyRc', 'mode', 1, 0x04],
    ['mode.rcToCtc', 'mode', 1, 0x08],
    ['mode.approveRc', 'mode', 1, 0x40],
    ['mode.approveCtc', 'mode', 1, 0x80],
    ['switch.normal', 'switch', 2, 0x01],
    ['switch.reverse', 'switch', 2, 0x02],
    ['route.set', 'route', 3, 0x01],
    ['route.cancel', 'route', 3, 0x02],
    ['route.fleetOn', 'route', 3, 0x04],
    ['route.fleetOff', 'route', 3, 0x08],
    ['route.reclear', 'route', 3, 0x20],
    ['route.set', 'shuntRoute', 4, 0x01],
    ['route.cancel', 'shuntRoute', 4, 0x02],
    ['route.reclear', 'shuntRoute', 4, 0x20],
    ['block.cancel', 'blockDirection', 5, 0x01],
    ['block.accept', 'blockDirection', 5, 0x02],
    ['block.clear', 'blockDirection', 5, 0x04],
    ['block.depart', 'blockDirection', 5, 0x08],
    ['track.emergencyRelease', 'track', 6, 0x01],
    ['track.resetFault', 'track', 6, 0x04],
    ['eis.run1', 'mode', 7, 0x01],
    ['eis.run2', 'mode', 7, 0x02],
    ['shuntLamps.off', 'mode', 8, 0x10],
    ['shuntLamps.on', 'mode', 8, 0x20],
    ['allStop.set', 'mode', 9, 0x10],
    ['allStop.release', 'mode', 9, 0x20],
    ['heater.on', 'heater', 10, 0x20],
    ['heater.off', 'heater', 10, 0x40],
  ];

  test.each(CONTROLS)('%s on a %s is code %i, state %i', (action, kind, code, state) => {
    const id = code >= 7 && code <= 9 ? 0 : 77;
    expect(requestFor(action, { id: 77, kind })).toEqual({ type: 'control', code, id, state });
    expect(actionsOf({ code, state })).toEqual([action]);
    const concentratorOnly = code >= 6 || (code === 1 && (state & 0x4c) !== 0);
    expect(ACTIONS[action].profiles.includes('ctc-ldts')).toBe(!concentratorOnly);
  });

  test('covers the whole table', () => {
    const controls = ACTION_NAMES.filter((action) => ACTIONS[action].control);
    expect(new Set(CONTROLS.map(([action]) => action))).toEqual(new Set(controls));
  });
});

describe('3.7: indications', () => {
  const TRACK = '!occupied !routeLocked signalCleared - failed - releasable -';
  const ROUTE = 'fleet - - - - - - set';
  /** Bits 0 to 7. `!` marks a flag that is true when its bit is 0. */
  const BITS: Record<ElementKind, string> = {
    switch: 'normal reverse locked failed movingNormal movingReverse calledNormal calledReverse',
    mainSignal: 'proceed failed yellow fleet approachLocked callOn requested twoLamps',
    shuntSignal: 'proceed failed - - approachLocked unguided requested -',
    blockSignal: 'failed proceed - - - - - -',
    stationBlockSignal: 'proceed failed yellow - - - - twoLamps',
    route: ROUTE,
    shuntRoute: ROUTE,
    track: TRACK,
    blockTrack: TRACK,
    blockDirection: 'requested approved trainInSection clearApproved - - - -',
    mode: 'local ctcRequested ctc localRequested rc rcRequested - -',
    crossing: 'failed - - - - - - -',
    eis: '!system1Failed system1Online system1Running - - system2Running !system2Failed system2Online',
    power: '!n1Lost !n2Lost !rectifierFailed !upsFailed !discharging n1InUse n2InUse shuntLampsOff',
    allStop: 'on - - - - - - -',
    obstacleDetector: 'failed protectionReleased - - - - - -',
    dragDetector: 'failed confirmed - - - - - -',
    neutralSection: 'failed operating - - - - - -',
    heater: 'requested running - - - - - failed',
    misc: 'signalFault switchFault trackFault !doorOpen !southPowerFailed !northPowerFailed fuseFailed -',
  };

  function bitsOf(decode: (raw: number) => object) {
    const atZero: Record<string, unknown> = { ...decode(0) };
    return Array.from({ length: 8 }, (_, bit) => {
      const changed = Object.entries(decode(1 << bit)).filter(
        ([flag, value]) => typeof value === 'boolean' && value !== atZero[flag],
      );
      return changed.map(([flag, value]) => (value ? flag : `!${flag}`)).join('+') || '-';
    }).join(' ');
  }

  test.each(ELEMENT_KINDS)('%s', (kind) => {
    expect(bitsOf((raw) => decodeState(kind, raw))).toBe(BITS[kind]);
    const used = BITS[kind]
      .split(' ')
      .reduce((mask, flag, bit) => (flag === '-' ? mask : mask | (1 << bit)), 0);
    for (let raw = 0; raw < 256; raw++) expect(encodeState(kind, decodeState(kind, raw))).toBe(raw & used);
  });

  test('the LDTS status', () => {
    expect(bitsOf(decodeLdtsStatus)).toBe(
      '!system2Failed system2Online system2LineFailed - !system1Failed system1Online system1LineFailed -',
    );
  });

  test('aspects', () => {
    const aspects = [0x00, 0x84, 0x01, 0x85, 0x05, 0x81].map((raw) => decodeState('mainSignal', raw).aspect);
    expect(aspects).toEqual(['R', 'R', 'G', 'YG', 'Y', 'YY']);
  });

  test('a failed switch shows its mismatch on the side that is called, or on both', () => {
    const sides = [0x48, 0x88, 0x08, 0xc8, 0x40].map((raw) => decodeState('switch', raw).mismatch.join());
    expect(sides).toEqual(['normal', 'reverse', 'normal,reverse', 'normal,reverse', '']);
  });

  test.each([
    [0x03, 'clear'],
    [0x01, 'clear, route locked'],
    [0x05, 'clear, signal cleared'],
    [0x13, 'clear, false restore'],
    [0x12, 'occupied, false drop'],
  ])('track state %i is "%s"', (raw, words) => expect(describeState('track', raw).en).toBe(words));

  test('a mask follows the polarity of its bits', () => {
    expect(maskOf('track', { occupied: false, failed: false })).toEqual({ mask: 0x11, value: 0x01 });
  });
});

describe('3.5.2 5: events', () => {
  const elements: NamedElement[] = [
    { id: 44, kind: 'switch', name: '21' },
    { id: 300, kind: 'route', name: '1A-1T' },
    { id: 556, kind: 'shuntRoute', name: '21L-2T' },
  ];
  const korean = (number: number, arg1: number, arg2 = 0) =>
    describeEvent({ number, arg1, arg2 }, () => elements).text.ko;

  test('are numbered in decimal', () => {
    const operations = Array.from({ length: 27 }, (_, index) => 21 + index);
    expect(Object.values(EVENTS).map(({ number }) => number)).toEqual([
      10,
      11,
      12,
      14,
      16,
      17,
      ...operations,
      51,
      52,
      61,
    ]);
  });

  test('name the element of the right kind by its low byte, or all that fit', () => {
    expect(korean(11, 1, 4)).toBe('1계 4번 출력 Card 장애');
    expect(korean(29, 44)).toBe('21 선로전환기 반위 전환취급');
    expect(korean(22, 44)).toBe('1A-1T 또는 21L-2T 신호 취급');
    expect(korean(27, 44)).toBe('ID 44 구분진로 비상해정 취급');
    expect(korean(99, 1, 2)).toBe('알 수 없는 이벤트 099 (1, 2)');
  });
});

test('3.8: the order of IDs', () => {
  expect(ELEMENT_KINDS.join(' ')).toBe(
    'mode power eis switch mainSignal stationBlockSignal blockSignal shuntSignal route shuntRoute track ' +
      'blockTrack crossing blockDirection allStop obstacleDetector dragDetector neutralSection heater misc',
  );
});
