import type { Actor, Area } from '@gwanje/contract';

export type AreaAction =
  | 'take'
  | 'request'
  | 'withdrawRequest'
  | 'accept'
  | 'decline'
  | 'offer'
  | 'withdrawOffer'
  | 'release'
  | 'seize'
  | 'merge'
  | 'split';

const rootOf = ({ id, mergedInto }: Area): string => mergedInto ?? id;

/** An area and the areas merged with it, which change hands together. */
export const mergedGroupOf = (area: Area, all: readonly Area[]): Area[] =>
  all.filter((each) => rootOf(each) === rootOf(area));

/** The areas that the actor may merge this one into. */
export function mergeTargets(area: Area, all: readonly Area[], { user, rights }: Actor): Area[] {
  const isOwn = ({ holder }: Area): boolean => holder === user && [null, user].includes(area.holder);
  return all.filter(
    (other) =>
      other.mergedInto === null &&
      other.id !== rootOf(area) &&
      other.holder !== null &&
      (isOwn(other) || rights.includes('supervise')),
  );
}

/** The actions that the actor can take on an area now, the likeliest first. */
export function availableAreaActions(area: Area, all: readonly Area[], actor: Actor): AreaAction[] {
  const { user, rights } = actor;
  const { holder, requestedBy, offer } = area;
  const [own, others, offered] = [holder === user, holder !== null && holder !== user, offer?.to === user];
  const supervises = rights.includes('supervise');
  const applies: Record<AreaAction, boolean> = {
    take: holder === null,
    accept: offered,
    offer: own && offer === null,
    withdrawOffer: own && offer !== null,
    decline: offered || (own && requestedBy !== null && offer === null),
    request: others && !offered && requestedBy !== user,
    withdrawRequest: others && !offered && requestedBy === user,
    release: own,
    merge: mergeTargets(area, all, actor).length > 0,
    split: mergedGroupOf(area, all).length > 1 && (own || supervises),
    seize: others && !offered && supervises,
  };
  return rights.includes('command')
    ? (Object.keys(applies) as AreaAction[]).filter((choice) => applies[choice])
    : [];
}
