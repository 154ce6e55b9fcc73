import type { Actor, Area, AreaCommand, Explanation } from '@gwanje/contract';
import { explain } from '../commands/target';

export type Holding = Pick<Area, 'holder' | 'requestedBy' | 'offer'>;
export type Handover = Exclude<AreaCommand, { action: 'merge' | 'split' }>;

export const heldBy = (holder: string | null): Holding => ({ holder, requestedBy: null, offer: null });

export const notHolder = ({ id, holder }: Area): Explanation =>
  holder === null
    ? explain('area', `Nobody holds area ${id}; take it first`, `관제 구역 ${id}을(를) 먼저 담당하십시오`)
    : explain('area', `Area ${id} is held by ${holder}`, `관제 구역 ${id}은(는) ${holder} 담당입니다`);

export const NOT_SUPERVISOR: Explanation = explain(
  'forbidden',
  "Only a supervisor may do this to another's area",
  '다른 사람의 구역은 선임 관제사만 취급할 수 있습니다',
);

/** Who holds an area after a command, or why nothing changes. Control never passes without its new holder's word. */
export function afterHandover(area: Area, command: Handover, { user, rights }: Actor): Holding | Explanation {
  const { id, holder, requestedBy, offer } = area;
  const yours = explain('area-yours', `You hold area ${id} already`, `이미 관제 구역 ${id} 담당입니다`);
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
      return explain(
        'not-offered',
        `Area ${id} is not offered to you`,
        `관제 구역 ${id}의 인계 제안이 없습니다`,
      );
    case 'decline': {
      const keptRequest = [holder, requestedBy].includes(user) ? null : requestedBy;
      const keptOffer = user === holder || user === offer?.to ? null : offer;
      if (keptRequest !== requestedBy || keptOffer !== offer)
        return { holder, requestedBy: keptRequest, offer: keptOffer };
      return explain(
        'not-offered',
        `You are part of no handover of area ${id}`,
        `관제 구역 ${id}에 진행 중인 인수인계가 없습니다`,
      );
    }
    case 'seize':
      return !rights.includes('supervise') ? NOT_SUPERVISOR : holder === user ? yours : heldBy(user);
  }
}
