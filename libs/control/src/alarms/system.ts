import type { Text } from '@gwanje/texts';
import { withCause } from '@gwanje/contract';
import type { OwnCondition } from '@gwanje/territory';
import type { Cause } from './board';

type NameOf<Condition> = Condition extends `system.${infer Name}` ? Name : never;
export type SystemFault = NameOf<OwnCondition>;

const TEXTS: Record<SystemFault, Text> = {
  worker: {
    en: 'A link worker has stopped; its stations are unknown',
    ko: '회선 처리 프로세스 중단: 해당 역 상태 불명',
  },
  behind: {
    en: 'The server is over 5 s behind the field; every station is unknown until it has caught up',
    ko: '서버 처리 5초 이상 지연: 해소될 때까지 모든 역 상태 불명',
  },
  database: {
    en: 'The database takes no history; it is kept in the spool',
    ko: '데이터베이스 기록 불가: 이력을 스풀에 보관 중',
  },
  spool: { en: 'The spool cannot be written', ko: '스풀 기록 불가' },
  overflow: {
    en: 'History is being lost, and commands are refused: neither database nor spool has room',
    ko: '이력 유실 중, 취급 불가: 데이터베이스와 스풀 모두 기록할 수 없음',
  },
  disk: { en: 'Disk space is low', ko: '디스크 공간 부족' },
  node: { en: 'A node of the cluster was lost', ko: '클러스터 노드 이탈' },
  unowned: { en: 'No node can run some links', ko: '담당 노드가 없는 회선 있음' },
  crash: {
    en: 'The server ended without stopping; history has a gap',
    ko: '서버 비정상 종료: 이력에 누락 구간 있음',
  },
};

export const SYSTEM_FAULTS = Object.keys(TEXTS) as SystemFault[];

export const isMomentary = (fault: SystemFault): boolean => fault === 'crash' || fault === 'node';

/** An alarm about Gwanje itself. */
export function systemCause(fault: SystemFault, detail?: string): Cause {
  const condition = `system.${fault}`;
  return {
    id: condition,
    condition,
    text: withCause(TEXTS[fault], { detail }),
    momentary: isMomentary(fault),
  };
}
