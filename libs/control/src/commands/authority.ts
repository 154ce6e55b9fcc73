import { type Actor, type Explanation, type Right, rightFor, RIGHTS } from '@gwanje/contract';
import type { Areas } from '../areas/areas';
import { explain, type Target } from './target';

export const forbidden = (right: Right): Explanation =>
  explain(
    'forbidden',
    `This needs the right "${right}": ${RIGHTS[right].name.en}`,
    `"${RIGHTS[right].name.ko}" 권한이 필요합니다`,
  );

/** Why this person may not give this command. A maintainer holds no area, and so may mend any link. */
export function authorityRefusal(
  areas: Areas,
  actor: Actor | undefined,
  { action, station }: Target,
): Explanation | undefined {
  if (!actor) return undefined;
  if (!actor.rights.includes(rightFor(action))) return forbidden(rightFor(action));
  return actor.rights.includes('command') ? areas.refusal(actor, station.code) : undefined;
}
