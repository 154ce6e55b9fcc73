import { type Actor, type Area, type AreaCommand, type Refusal, refuse } from '@gwanje/contract';

export type AreaHolding = Pick<Area, 'holder' | 'requestedBy' | 'offer'>;
export type HandoverCommand = Exclude<AreaCommand, { action: 'merge' | 'split' }>;

export const heldBy = (holder: string | null): AreaHolding => ({ holder, requestedBy: null, offer: null });

export const notHolder = ({ id, holder }: Area): Refusal =>
  holder === null ? refuse('area.unheld', { area: id }) : refuse('area.held', { area: id, holder });

export const NOT_SUPERVISOR: Refusal = refuse('forbidden.notSupervisor');

/** Returns who holds an area after a command, or a refusal. Nobody becomes the holder without agreeing to it. */
export function afterHandover(area: Area, command: HandoverCommand, actor: Actor): AreaHolding | Refusal {
  const { user, rights } = actor;
  const { id, holder, requestedBy, offer } = area;
  const yours = refuse('area-yours', { area: id });
  switch (command.action) {
    case 'take':
      return holder === null ? heldBy(user) : holder === user ? yours : notHolder(area);
    case 'release':
      return holder === user ? heldBy(null) : notHolder(area);
    case 'request':
      if (holder === null || holder === user) return holder ? yours : notHolder(area);
      return { holder, offer, requestedBy: user };
    case 'offer':
      if (holder !== user) return notHolder(area);
      if (command.to === user) return yours;
      return { holder, requestedBy: null, offer: { to: command.to, note: command.note || null } };
    case 'accept':
      if (offer?.to === user) return heldBy(user);
      return refuse('not-offered', { area: id });
    case 'decline': {
      const keptRequest = [holder, requestedBy].includes(user) ? null : requestedBy;
      const keptOffer = user === holder || user === offer?.to ? null : offer;
      if (keptRequest !== requestedBy || keptOffer !== offer)
        return { holder, requestedBy: keptRequest, offer: keptOffer };
      return refuse('not-offered.noHandover', { area: id });
    }
    case 'seize':
      return !rights.includes('supervise') ? NOT_SUPERVISOR : holder === user ? yours : heldBy(user);
  }
}
