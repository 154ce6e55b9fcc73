import { inBothLanguages, type Text } from '@gwanje/texts';
import { type StationStatus, type TodsAdvice, UNKNOWN_CAUSES } from '@gwanje/contract';
import { describeBits, TRACK_FAULT_NAMES } from '@gwanje/protocol';
import { type Box, distance, type Element, elementById } from '@gwanje/territory';
import { COLOURS } from '../../look/palette';
import type { Reading } from '../../source/source';
import { middleOf, nearestIn } from '../layout/geometry';
import { boxesOf } from '../layout/picking';
import { ALL_ROUND, beside, everWider, RIGHT, takeFirstFree, UP } from '../layout/placing';
import type { Scene, StationScene } from '../layout/scene';
import type { Space } from '../layout/space';
import { TONE_COLOURS } from './fixture';
import { equipmentLamps, type Light, modeLamps } from './lamps';
import { flashing, line, type Mark, rounded, words } from './marks';
import { oncePer, remembered, type States } from './remembered';
import { stateOf } from './states';

/** Words beside a symbol, for a state that its shape does not tell. */
interface Note extends Light {
  text: Text;
  about: Box;
}

const WRITTEN_OUT = new Set(['fleet', 'approachLocked', 'callOn', 'unguided']);
const FAULT: Text = { en: 'equipment fault', ko: '설비 고장' };
const same = (text: string): Text => ({ en: text, ko: text });

const UNCHARTED: Text = { en: "it is not in its link's chart", ko: '링크의 차트에 없음' };

const TODS_NOTES: Record<'ats' | 'ato' | 'unknown', Omit<Note, 'about'>> = {
  ats: { text: { en: 'ATS: cut off ATO', ko: 'ATS: ATO 차단' }, tone: 'caution' },
  ato: { text: same('ATO'), tone: 'on' },
  unknown: { text: same('ATS?'), tone: 'unknown' },
};

/** Why a station is unknown, in words; or an element, while its station is live. */
export function whyUnknown({ live, cause }: StationStatus): Text {
  const { en, ko } = live ? UNCHARTED : UNKNOWN_CAUSES[cause ?? 'starting'];
  return { en: `Unknown: ${en}`, ko: `상태 불명: ${ko}` };
}

function notesOn({ id, kind }: Element, states: States): Omit<Note, 'about'>[] {
  const raw = states.raw(id);
  if (raw === null || kind === 'route' || kind === 'shuntRoute') return [];
  if (kind === 'track' || kind === 'blockTrack') {
    const fault = stateOf(states, kind, id)?.fault;
    return fault ? [{ text: TRACK_FAULT_NAMES[fault], tone: 'fault' }] : [];
  }
  return describeBits(kind, raw)
    .filter(({ on, fault, flag }) => fault || (on && WRITTEN_OUT.has(flag)))
    .map(({ text, fault, flag }) => ({
      text: flag === 'fleet' ? same('TTB') : text,
      tone: fault ? 'fault' : 'on',
    }));
}

const notesIn = oncePer((element: Element) => remembered((states) => notesOn(element, states)));

/** A station that is not the picture's subject has no lamps, so its caption carries what they would show. */
function captionNotes({ station, caption: about }: StationScene, reading: Reading): Note[] {
  if (!about) return [];
  if (!reading.status.live) return [{ about, text: whyUnknown(reading.status), tone: 'unknown' }];
  const modes = modeLamps(station, reading).filter(({ tone }) => tone !== 'off' && tone !== 'unknown');
  const lamps = equipmentLamps(station, undefined, reading);
  return [
    ...modes.map(({ label, tone, flashing }) => ({
      about,
      text: same(flashing ? `→ ${label}` : label),
      tone,
      flashing,
    })),
    ...lamps.flatMap(({ element, tone, state }): Note[] =>
      element?.kind === 'allStop' && tone === 'stop' && state ? [{ about, text: state, tone }] : [],
    ),
    ...(lamps.some(({ tone }) => tone === 'fault') ? [{ about, text: FAULT, tone: 'fault' } as const] : []),
  ];
}

/** At a small scale only a cut-off is written. */
function todsNotes(
  figure: StationScene,
  reading: Reading,
  scene: Scene,
  advice: readonly TodsAdvice[],
): Note[] {
  return advice.flatMap(({ station, trackId, trainKind, cutOff }) => {
    if (station !== figure.station.code || !reading.status.live || !(cutOff || scene.named)) return [];
    const track = elementById(figure.station, trackId);
    const [about] = track ? boxesOf(figure, track, scene.unit) : [];
    return about ? { ...TODS_NOTES[trainKind ?? 'unknown'], about } : [];
  });
}

/** With no room beside its symbol a note moves away, on a leader line. */
export function noteMarks(
  figure: StationScene,
  reading: Reading,
  scene: Scene,
  space: Space,
  advice: readonly TodsAdvice[],
): Mark[] {
  const notes = figure.station.elements.flatMap((element) =>
    notesIn(element)(reading).flatMap((note): Note[] => {
      const [about] = boxesOf(figure, element, scene.unit);
      if (!about || (note.tone !== 'fault' && !scene.named)) return [];
      const text =
        note.tone === 'fault'
          ? inBothLanguages((language) => `${element.name} ${note.text[language]}`)
          : note.text;
      return [{ ...note, text, about }];
    }),
  );
  const font = { px: Math.max(10, scene.fontPx - 2), weight: 600 };

  const all = [...captionNotes(figure, reading), ...notes, ...todsNotes(figure, reading, scene, advice)];
  return all.flatMap(({ about, text, tone, flashing: flashes }) => {
    const { width, height } = scene.measure(text[scene.language], font);
    const sides = about === figure.caption ? [RIGHT, UP] : ALL_ROUND;
    const box = takeFirstFree(
      space,
      beside(about, { width: width + 10, height: height + 5 }, everWider(), sides),
    );
    if (!box) return [];
    const colour = TONE_COLOURS[tone];
    const from = nearestIn(about, middleOf(box));
    const to = nearestIn(box, from);
    const filled = tone === 'fault' || tone === 'stop';
    const marks = [
      ...(distance(from, to) > 8 && about !== figure.caption ? [line([from, to], colour, 1)] : []),
      rounded(box, 3, {
        fill: filled ? colour : COLOURS.ground,
        stroke: colour,
        dash: tone === 'unknown' ? [4, 3] : undefined,
      }),
      words(text[scene.language], box, font, filled ? COLOURS.ground : colour),
    ];
    return flashes ? flashing(marks) : marks;
  });
}
