import { type Actor, type Refusal, refuse, type Right, RIGHTS } from '@gwanje/contract';
import type { AreaManager } from '../areas/area-manager';

/** Refuses an actor who has none of these rights. An empty list needs none. */
export function checkRights(actor: Pick<Actor, 'rights'>, needed: readonly Right[]): Refusal | undefined {
  const [right] = needed;
  if (!right || needed.some((each) => actor.rights.includes(each))) return undefined;
  return refuse('forbidden', { right, name: RIGHTS[right].name });
}

/** Checks the right, and then the area. Maintainers cannot hold areas, and so may work on any station's link. */
export function authorize(
  areas: AreaManager,
  actor: Actor,
  needed: readonly Right[],
  station: string | undefined,
): Refusal | undefined {
  const needsArea = station !== undefined && actor.rights.includes('command');
  return checkRights(actor, needed) ?? (needsArea ? areas.checkHolder(actor, station) : undefined);
}
