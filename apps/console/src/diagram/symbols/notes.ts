import { inBothLanguages, type Text } from '@gwanje/texts';
import { type StationStatus, type TodsAdvice, UNKNOWN_CAUSES } from '@gwanje/contract';
import { describeBits, TRACK_FAULT_NAMES } from '@gwanje/protocol';
import { type Box, distance, type Element, elementById } from '@gwanje/territory';
import { COLOURS } from '../../theme/palette';
import type { StationReading } from '../../state/railway-source';
import { centreOf, nearestIn } from '../layout/geometry';
import { boxesOf } from '../layout/hit-test';
import { ALL_SIDES, beside, growingGaps, RIGHT, reserveFirstFree, UP } from '../layout/placement';
import type { DiagramScene, StationScene } from '../layout/scene';
import type { CollisionGrid } from '../layout/collision-grid';
import { TONE_COLOURS } from './fixture';
import { equipmentLamps, type LampLight, modeLamps } from './lamps';
import { flashing, line, type CanvasMark, roundedBox, textMark } from './marks';
import { memoiseByObject, memoiseByStates, type RawStates } from './memoise';
import { stateOf } from './states';

/** Text beside a symbol, for a state that its shape does not show. */
interface Note extends LampLight {
  text: Text;
  anchor: Box;
}

const NOTED_FLAGS = new Set(['fleet', 'approachLocked', 'callOn', 'unguided']);
const FAULT: Text = { en: 'equipment fault', ko: '설비 고장' };
const untranslated = (text: string): Text => ({ en: text, ko: text });

const NOT_MAPPED: Text = { en: "it is not in its link's chart", ko: '링크의 차트에 없음' };

const TODS_NOTES: Record<'ats' | 'ato' | 'unknown', Omit<Note, 'anchor'>> = {
  ats: { text: { en: 'ATS: cut off ATO', ko: 'ATS: ATO 차단' }, tone: 'caution' },
  ato: { text: untranslated('ATO'), tone: 'on' },
  unknown: { text: untranslated('ATS?'), tone: 'unknown' },
};

/** Why a station is unknown or, if the station is live, why one of its elements is. */
export function unknownReason({ live, cause }: StationStatus): Text {
  const { en, ko } = live ? NOT_MAPPED : UNKNOWN_CAUSES[cause ?? 'starting'];
  return { en: `Unknown: ${en}`, ko: `상태 불명: ${ko}` };
}

function notesOn({ id, kind }: Element, states: RawStates): Omit<Note, 'anchor'>[] {
  const raw = states.raw(id);
  if (raw === null || kind === 'route' || kind === 'shuntRoute') return [];
  if (kind === 'track' || kind === 'blockTrack') {
    const fault = stateOf(states, kind, id)?.fault;
    return fault ? [{ text: TRACK_FAULT_NAMES[fault], tone: 'fault' }] : [];
  }
  return describeBits(kind, raw)
    .filter(({ on, fault, flag }) => fault || (on && NOTED_FLAGS.has(flag)))
    .map(({ text, fault, flag }) => ({
      text: flag === 'fleet' ? untranslated('TTB') : text,
      tone: fault ? 'fault' : 'on',
    }));
}

const notesIn = memoiseByObject((element: Element) => memoiseByStates((states) => notesOn(element, states)));

/** Only the diagram's subject has lamps. Other stations show their mode and faults beside their caption. */
function captionNotes({ station, caption: anchor }: StationScene, reading: StationReading): Note[] {
  if (!anchor) return [];
  if (!reading.status.live) return [{ anchor, text: unknownReason(reading.status), tone: 'unknown' }];
  const modes = modeLamps(station, reading).filter(({ tone }) => tone !== 'off' && tone !== 'unknown');
  const lamps = equipmentLamps(station, undefined, reading);
  return [
    ...modes.map(({ label, tone, flashing }) => ({
      anchor,
      text: untranslated(flashing ? `→ ${label}` : label),
      tone,
      flashing,
    })),
    ...lamps.flatMap(({ element, tone, state }): Note[] =>
      element?.kind === 'allStop' && tone === 'stop' && state ? [{ anchor, text: state, tone }] : [],
    ),
    ...(lamps.some(({ tone }) => tone === 'fault') ? [{ anchor, text: FAULT, tone: 'fault' } as const] : []),
  ];
}

/** At small scales only ATO cut-off advice is shown. */
function todsNotes(
  figure: StationScene,
  reading: StationReading,
  scene: DiagramScene,
  advice: readonly TodsAdvice[],
): Note[] {
  return advice.flatMap(({ station, trackId, trainKind, cutOff }) => {
    if (station !== figure.station.code || !reading.status.live || !(cutOff || scene.showsNames)) return [];
    const track = elementById(figure.station, trackId);
    const [anchor] = track ? boxesOf(figure, track, scene.unit) : [];
    return anchor ? { ...TODS_NOTES[trainKind ?? 'unknown'], anchor } : [];
  });
}

/** A note with no room beside its symbol is moved away, on a leader line. */
export function noteMarks(
  figure: StationScene,
  reading: StationReading,
  scene: DiagramScene,
  space: CollisionGrid,
  advice: readonly TodsAdvice[],
): CanvasMark[] {
  const notes = figure.station.elements.flatMap((element) =>
    notesIn(element)(reading).flatMap((note): Note[] => {
      const [anchor] = boxesOf(figure, element, scene.unit);
      if (!anchor || (note.tone !== 'fault' && !scene.showsNames)) return [];
      const text =
        note.tone === 'fault'
          ? inBothLanguages((language) => `${element.name} ${note.text[language]}`)
          : note.text;
      return [{ ...note, text, anchor }];
    }),
  );
  const font = { px: Math.max(10, scene.fontPx - 2), weight: 600 };

  const all = [...captionNotes(figure, reading), ...notes, ...todsNotes(figure, reading, scene, advice)];
  return all.flatMap(({ anchor, text, tone, flashing: flashes }) => {
    const { width, height } = scene.measure(text[scene.language], font);
    const sides = anchor === figure.caption ? [RIGHT, UP] : ALL_SIDES;
    const size = { width: width + 10, height: height + 5 };
    const box = reserveFirstFree(space, beside(anchor, size, growingGaps(), sides));
    if (!box) return [];
    const colour = TONE_COLOURS[tone];
    const from = nearestIn(anchor, centreOf(box));
    const to = nearestIn(box, from);
    const filled = tone === 'fault' || tone === 'stop';
    const dash = tone === 'unknown' ? [4, 3] : undefined;
    const marks = [
      ...(distance(from, to) > 8 && anchor !== figure.caption ? [line([from, to], colour, 1)] : []),
      roundedBox(box, 3, { fill: filled ? colour : COLOURS.ground, stroke: colour, dash }),
      textMark(text[scene.language], box, font, filled ? COLOURS.ground : colour),
    ];
    return flashes ? flashing(marks) : marks;
  });
}
