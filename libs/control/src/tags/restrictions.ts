import { inBothLanguages, type Text } from '@gwanje/texts';
import { type Explanation, type Tag } from '@gwanje/contract';
import { KIND_NAMES } from '@gwanje/protocol';
import { isRoute, refKey, type Route } from '@gwanje/territory';
import { CLEARS_A_SIGNAL, type Target } from '../commands/target';
import type { Plant } from '../plant';
import { footprintOf } from './footprint';

const keyOf = ({ station, elementId }: Tag): string => refKey({ station, id: elementId });

export const isOver = (plant: Plant, station: string, route: Route, tag: Tag): boolean =>
  footprintOf(plant.topology, station, route).has(keyOf(tag));

/** Promise 8: where the territory does not say which way a route goes, it may go over any tag of its station. */
function mayBeOver(station: string, route: Route, tag: Tag): boolean {
  if (tag.station !== station || tag.kind === 'route' || tag.kind === 'shuntRoute') return false;
  return tag.kind.endsWith('Signal') ? route.signal === undefined : route.tracks.length === 0;
}

function tagsOn(plant: Plant, { action, element, ref }: Target, type: Tag['type']): Tag[] {
  const tags = plant.ledger.of('tag');
  const setsRoute = isRoute(element) && CLEARS_A_SIGNAL.includes(action);
  if (tags.size === 0 || !(setsRoute || element.kind === 'switch')) return [];
  return [...tags.values()].filter(
    (tag) =>
      tag.type === type &&
      (setsRoute
        ? isOver(plant, ref.station, element, tag) || mayBeOver(ref.station, element, tag)
        : keyOf(tag) === refKey(ref)),
  );
}

export const subjectOfTag = ({ station, kind, element }: Tag): Text =>
  inBothLanguages((language) => `${KIND_NAMES[kind][language]} ${station} ${element}`);

/** It binds whoever or whatever asks. Cancelling a route is never refused. */
export function blockRefusal(plant: Plant, target: Target): Explanation | undefined {
  const blocks = tagsOn(plant, target, 'block');
  const { element, ref } = target;
  const certain = blocks.find((tag) => !isRoute(element) || isOver(plant, ref.station, element, tag));
  const block = certain ?? blocks[0];
  if (!block) return undefined;
  const { en, ko } = subjectOfTag(block);
  const doubt = certain
    ? { en: '', ko: '' }
    : {
        en: '. The territory does not say which way this route goes',
        ko: '. 이 진로의 경로가 정의되어 있지 않습니다',
      };
  return {
    code: 'blocked',
    text: {
      en: `${en} is blocked: ${block.text} (${block.user})${doubt.en}`,
      ko: `${ko} 사용중지 중: ${block.text} (${block.user})${doubt.ko}`,
    },
    tags: blocks.map(({ id }) => id),
  };
}

/** The answer lists every reminder, so that giving its `tags` as `confirm` is always enough. */
export function reminderRefusal(
  plant: Plant,
  target: Target,
  confirmed: readonly string[] = [],
): Explanation | undefined {
  const reminders = tagsOn(plant, target, 'reminder');
  if (reminders.every(({ id }) => confirmed.includes(id))) return undefined;
  const lead = { en: 'A reminder must be confirmed', ko: '주의 표찰을 확인해야 합니다' };
  const list = (language: keyof Text): string =>
    reminders.map((tag) => `${subjectOfTag(tag)[language]}: ${tag.text}`).join('; ');
  return {
    code: 'reminder',
    text: inBothLanguages((language) => `${lead[language]}. ${list(language)}`),
    tags: reminders.map(({ id }) => id),
  };
}
