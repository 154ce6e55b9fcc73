import type { Actor, Area } from '@gwanje/contract';

export type Choice =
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

/** An area, and those that change hands with it. */
export const groupOf = (area: Area, all: readonly Area[]): Area[] =>
  all.filter((each) => rootOf(each) === rootOf(area));

/** The areas that someone may merge this one into. */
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

/** What someone can do about an area as it stands, the likeliest first. */
export function choicesAt(area: Area, all: readonly Area[], actor: Actor): Choice[] {
  const { user, rights } = actor;
  const { holder, requestedBy, offer } = area;
  const [own, others, offered] = [holder === user, holder !== null && holder !== user, offer?.to === user];
  const supervises = rights.includes('supervise');
  const applies: Record<Choice, boolean> = {
    take: holder === null,
    accept: offered,
    offer: own && offer === null,
    withdrawOffer: own && offer !== null,
    decline: offered || (own && requestedBy !== null && offer === null),
    request: others && !offered && requestedBy !== user,
    withdrawRequest: others && !offered && requestedBy === user,
    release: own,
    merge: mergeTargets(area, all, actor).length > 0,
    split: groupOf(area, all).length > 1 && (own || supervises),
    seize: others && !offered && supervises,
  };
  return rights.includes('command')
    ? (Object.keys(applies) as Choice[]).filter((choice) => applies[choice])
    : [];
}
